#include "files/read.h"

#include "files/chosen.h"
#include "files/columns.h"
#include "files/groups.h"
#include "files/labelled.h"
#include "files/layout.h"
#include "text/names.h"

enum { BARE_MOST = 1 << 16 }; /* Bytes in a file of headings alone. */

static bool find_columns(table *self)
{
    if (self->cells.file->columns.length)
        return chosen_find(self);
    return (self->headings == TABLE_HEADED ||
            (layout_find_top(self) && layout_find_headings(self))) &&
           table_find_numbers(self);
}

/* Starts afresh. */
static bool read_delimited(table *self, dialect style, bool groups)
{
    table_release(self);
    *self = (table){.cells = {.file = self->cells.file, .groups = groups}, .style = style};
    return delimited_split(&self->cells, &self->style) && find_columns(self);
}

static bool is_headed_by_groups(const table *self)
{
    for (size_t i = 0; i < self->numeric_count; i++)
        if (!groups_sure_mark(table_heading(self, self->numeric[i])))
            return false;
    return true;
}

static bool asks_for_heading(file *source)
{
    column_names names;
    return columns_read(source, &names) && !names.each[0].number;
}

/* Where the other columns mislead the guess, a heading that is asked for shows the separator. */
static bool read_chosen(table *self, dialect guess)
{
    file *source = self->cells.file;
    if (read_delimited(self, guess, true))
        return true;
    problem first = *source->why;
    const char *others = first.status == 400 && asks_for_heading(source) ? "\t;,|" : "";
    for (const char *other = others; *other && source->why->status == 400; other++)
        if (*other != guess.separator &&
            read_delimited(self, (dialect){.separator = *other}, true) && self->right > 1)
            return true;
    if (source->why->status == 400)
        *source->why = first;
    return false;
}

/*
 * A label may look like digits in groups, so those count as numbers only if the table needs that.
 * Long or wordy labels mislead the guess by numbers, and then the one by rows is tried.
 */
static bool open_delimited(table *out, file *source, bool may_be_column)
{
    dialect style = delimited_guess(source->bytes, may_be_column);
    if (source->columns.length)
        return read_chosen(out, delimited_guess_by_rows(source->bytes, style));
    if (read_delimited(out, style, false))
        return !is_headed_by_groups(out) || read_delimited(out, style, true) ||
               (source->why->status == 400 && read_delimited(out, style, false));
    if (source->why->status != 400)
        return false;
    if (read_delimited(out, style, true))
        return true;
    dialect other = delimited_guess_by_rows(source->bytes, style);
    return source->why->status == 400 && other.separator != style.separator &&
           read_delimited(out, other, true);
}

static bool is_headed_by(const table *source, size_t column, const variate_parameter *parameter)
{
    names_word word = names_word_of(table_heading(source, column));
    return variate_same_name(parameter->name, word.text) ||
           names_include(parameter->aliases, word.text);
}

/* A lone line of words may be anything, so one of them must be a heading that is expected. */
static bool has_expected_heading(const table *self, const variate_parameter *likely)
{
    file *source = self->cells.file;
    column_names names = {0};
    if (source->columns.length && !columns_read(source, &names))
        return false;
    for (size_t column = 0; column < self->right; column++)
        if (table_is_headed_id(self, column) || (likely && is_headed_by(self, column, likely)) ||
            (names.count && label_compare(table_label(self, column), names.each[0].heading)))
            return true;
    return false;
}

static bool read_bare(table *self, char separator, const variate_parameter *likely)
{
    grid *cells = &self->cells;
    table_release(self);
    *self = (table){.cells.file = cells->file, .style.separator = separator};
    if (!delimited_split(cells, &self->style) || cells->rows != 1U + self->style.comment_is_row_0)
        return false;
    self->headings = TABLE_HEADED;
    self->top = self->bottom = cells->rows;
    self->heading_row = cells->rows - 1;
    self->right = grid_filled(cells, self->heading_row);
    if (grid_has_number(cells, self->heading_row) || !has_expected_heading(self, likely))
        return false;
    if (cells->file->columns.length)
        return chosen_find(self);
    if (!table_reserve(self, self->right))
        return false;
    for (size_t column = 0; column < self->right; column++)
        if (table_heading(self, column).length)
            self->numeric[self->numeric_count++] = (uint32_t)column;
    return true;
}

/* For a file that was refused. It keeps that refusal, unless it has just headings. */
static bool open_bare(table *out, file *source, const variate_parameter *likely)
{
    problem first = *source->why;
    if ((likely && !likely->per_value && !likely->per_row) || source->bytes.length > BARE_MOST)
        return false;
    for (const char *separator = "\t;,| "; *separator && source->why->status == 400; separator++)
        if (read_bare(out, *separator, likely))
            return true;
    if (source->why->status == 400)
        *source->why = first;
    return false;
}

bool files_open_table(table *out, file *source, const variate_parameter *likely)
{
    *out = (table){.cells.file = source};
    const char *kind = file_foreign_kind(source->bytes);
    if (kind)
        return file_refuse(source, "this is %s; send a text table such as CSV, npy, or JSON", kind);
    if (source->bytes.length > GRID_MAX_TEXT)
        return file_refuse(source, "a table may have at most %zu bytes; send npy", GRID_MAX_TEXT);
    if (labelled_recognises(source->bytes))
        return labelled_read(out) && find_columns(out);
    if (source->columns.length && labelled_is_rows(source->bytes))
        return labelled_read_rows(out) && find_columns(out);
    return open_delimited(out, source,
                          !likely || !(file_wants_square(likely) || file_wants_whole(likely))) ||
           open_bare(out, source, likely);
}

static bool pick_named(table *source, const variate_parameter *parameter, array *out)
{
    if (source->cells.file->columns.length)
        return pick_chosen(source, parameter, out);
    /* A list is hardly ever one entry: a row headed p,q,r is three. */
    bool is_row = source->bottom - source->top == 1 && !parameter->per_value;
    if (parameter->kind == VARIATE_MATRIX || is_row)
        return pick_all(source, parameter, true, out);
    size_t found = source->right;
    for (size_t column = source->left; column < source->right; column++) {
        if (!is_headed_by(source, column, parameter))
            continue;
        if (found < column)
            return file_refuse(source->cells.file,
                               "columns %zu and %zu are headed '%s' and '%s', and either could be "
                               "meant; pick one with %s.column",
                               found + 1, column + 1, quote(table_heading(source, found)).text,
                               quote(table_heading(source, column)).text, parameter->name);
        found = column;
    }
    return found < source->right ? pick_column(source, found, parameter, out)
                                 : pick_all(source, parameter, true, out);
}

bool files_read_table(file *source, const variate_parameter *parameter, array *out)
{
    table cells;
    bool read = files_open_table(&cells, source, parameter) && pick_named(&cells, parameter, out);
    table_release(&cells);
    return read;
}
