/* A heading that is asked for shows where the table starts, which otherwise has to be guessed. */
#include "files/chosen.h"

#include <inttypes.h>

#include "basics.h"
#include "files/columns.h"
#include "files/layout.h"

enum { TITLE_ROWS_MOST = 1000 };

#define NO_ROW SIZE_MAX

static bool row_has(const grid *cells, size_t row, label heading, size_t *column)
{
    for (*column = 0; *column < grid_width(cells, row); ++*column)
        if (label_compare(grid_label(cells, row, *column), heading))
            return true;
    return false;
}

/* The comment above the table does not count. */
static size_t widest_of(const table *self)
{
    const grid *cells = &self->cells;
    size_t widest = 0;
    for (size_t row = self->style.comment_is_row_0; row < least(cells->rows, TITLE_ROWS_MOST);
         row++)
        widest = grid_filled(cells, row) > widest ? grid_filled(cells, row) : widest;
    return widest;
}

/* The first row that is as wide as the table, but for the corner that R leaves out. */
static size_t first_wide_row(const table *self)
{
    const grid *cells = &self->cells;
    size_t row = self->style.comment_is_row_0, widest = widest_of(self);
    while (grid_filled(cells, row) < widest &&
           (grid_filled(cells, row) + 1 < widest || grid_width(cells, row) >= widest ||
            grid_filled(cells, row + 1) < widest || !grid_has_number(cells, row + 1)))
        row++;
    return row;
}

/* A title or a comment may have the word too. A number may be a value, unless it stands on top. */
static size_t row_of_heading(const table *self, label heading)
{
    const grid *cells = &self->cells;
    size_t end = cell_kind_of(heading.text) == CELL_NUMBER ? first_wide_row(self) + 1
                                                           : least(cells->rows, TITLE_ROWS_MOST);
    size_t found = NO_ROW, column = 0;
    for (size_t row = 0, at; row < end; row++) {
        bool is_better = found == NO_ROW || (!found && self->style.comment_is_row_0) ||
                         grid_filled(cells, row) > grid_filled(cells, found);
        if (found != NO_ROW && grid_kind(cells, row, column) == CELL_NUMBER)
            break;
        if (is_better && row_has(cells, row, heading, &at)) {
            found = row;
            column = at;
        }
    }
    return found;
}

static bool refuse_heading(const table *self, label heading)
{
    const file *source = self->cells.file;
    table_names names = {""};
    for (size_t column = self->left; column < self->right; column++)
        if (table_heading(self, column).length &&
            !table_names_add(&names, table_heading(self, column)))
            break;
    return file_refuse(source,
                       "no column is headed '%s'; the table starts with %s. %s.column takes "
                       "headings, or numbers from 1",
                       quote(heading.text).text, *names.text ? names.text : "no headings",
                       source->parameter);
}

static bool lay_out_by_heading(table *self, label heading)
{
    size_t row = row_of_heading(self, heading);
    if (row != NO_ROW)
        return layout_find_under(self, row);
    self->headings = TABLE_HEADED;
    self->heading_row = first_wide_row(self);
    self->right = grid_filled(&self->cells, self->heading_row);
    return refuse_heading(self, heading);
}

static bool lay_out_by_numbers(table *self, const column_names *names)
{
    const grid *cells = &self->cells;
    if (!layout_find_top(self))
        return false;
    /* Headings such as town,2023,births have a number among them. */
    bool words =
        !self->indexed && self->top + 1 < self->bottom && !layout_is_headed(cells, self->top);
    bool any = false;
    for (size_t i = 0; i < names->count; i++)
        any |= grid_kind(cells, self->top, names->each[i].number - 1) == CELL_WORD;
    self->top += words && any;
    return layout_find_headings(self);
}

static bool lay_out(table *self, const column_names *names)
{
    size_t widest = widest_of(self);
    for (size_t i = 0; i < names->count; i++) {
        const column_name *name = &names->each[i];
        if (name->number > widest && row_of_heading(self, name->heading) == NO_ROW)
            return columns_refuse_number(self->cells.file, name->number, widest);
        if (!name->number || name->number > widest)
            return lay_out_by_heading(self, name->heading);
    }
    return lay_out_by_numbers(self, names);
}

/* What heads a column, or may. */
static label top_label(const table *self, size_t column)
{
    if (self->doubt == TABLE_VALUES_MAY_BE_HEADINGS)
        return grid_label(&self->cells, self->top, column);
    return table_label(self, column);
}

typedef struct match {
    label_likeness likeness;
    size_t column, rival; /* They are the same unless two columns match equally well. */
} match;

static match match_of(const table *self, label heading)
{
    match best = {LABEL_OTHER, 0, 0};
    for (size_t column = self->left; column < self->right; column++) {
        label_likeness likeness = label_compare(top_label(self, column), heading);
        if (likeness > best.likeness)
            best = (match){likeness, column, column};
        else if (likeness && likeness == best.likeness)
            best.rival = column;
    }
    return best;
}

static bool find_column(const table *self, const column_name *name, uint32_t *out)
{
    const file *source = self->cells.file;
    /* In JSON the index is no column. */
    size_t hidden = self->cells.json && self->indexed, width = self->right - hidden;
    match headed = match_of(self, name->heading);
    if (name->number && name->number <= width) {
        *out = (uint32_t)(name->number - 1 + hidden);
        return !headed.likeness || (headed.column == *out && headed.rival == *out) ||
               file_refuse(source,
                           "%s.column=%" PRIu64 " is either the column in that place, or column "
                           "%zu, which is headed so; send a heading, in quotes if it is a number",
                           source->parameter, name->number,
                           (headed.column == *out ? headed.rival : headed.column) + 1 - hidden);
    }
    if (!headed.likeness)
        return name->number ? columns_refuse_number(source, name->number, width)
                            : refuse_heading(self, name->heading);
    *out = (uint32_t)headed.column;
    return headed.rival == headed.column ||
           file_refuse(source, "columns %zu and %zu are both headed '%s'; pick one by its number",
                       headed.column + 1 - hidden, headed.rival + 1 - hidden,
                       quote(name->heading.text).text);
}

/* Words in other columns must not pass a spoilt row of values off as headings. */
static bool check_guessed_heading(const table *self, size_t column)
{
    const grid *cells = &self->cells;
    if (self->headings != TABLE_HEADED || (self->indexed && column == self->left))
        return true;
    size_t at = column - self->headings_skip_left;
    span heading = grid_cell(cells, self->heading_row, at);
    bool is_second = layout_is_headed(cells, self->heading_row) && self->right - self->left > 1;
    return !(is_second || cell_kind_of(heading) == CELL_SPOILT || !cell_text(heading).length) ||
           file_refuse(cells->file,
                       "%s, which is either a heading or a bad value; correct it, or pick the "
                       "column by its heading",
                       grid_mention_of(cells, self->heading_row, at).text);
}

static bool is_year(span cell)
{
    int64_t year;
    return cell_is_ordinal(cell, &year) && year >= 1900 && year <= 2100;
}

/* As in Country,Code,1960 above Aruba,ABW,54608. */
static void note_year_on_top(const table *self, size_t column)
{
    const grid *cells = &self->cells;
    size_t row = self->top;
    while (row < self->bottom && is_year(grid_cell(cells, row, column)))
        row++;
    if (self->headings != TABLE_HEADED && row > self->top && row < self->bottom)
        file_note(cells->file,
                  "%s, which was read as a value. If it is a heading, pick the column by it",
                  grid_mention_of(cells, self->top, column).text);
}

/* A heading may hold commas and brackets itself. */
static bool is_one_heading(const table *self, label whole)
{
    if (!span_has(whole.text, ',') && !span_has(whole.text, '['))
        return false;
    if (self->headings == TABLE_HEADED)
        return match_of(self, whole).likeness;
    return cell_kind_of(whole.text) != CELL_NUMBER && row_of_heading(self, whole) != NO_ROW;
}

bool chosen_find(table *self)
{
    file *source = self->cells.file;
    if (self->cells.rows <= self->style.comment_is_row_0)
        return file_refuse(source, "the file has no rows");
    column_names names = {1, {{.heading.text = source->columns}}};
    if (!is_one_heading(self, names.each[0].heading) && !columns_read(source, &names))
        return false;
    bool given = self->headings == TABLE_HEADED;
    if ((!given && !lay_out(self, &names)) || !table_reserve(self, names.count))
        return false;
    for (size_t i = 0; i < names.count; i++)
        given |= !names.each[i].number || names.each[i].number > self->right;
    for (size_t i = 0; i < names.count; i++) {
        uint32_t *column = &self->numeric[self->numeric_count++];
        if (!find_column(self, &names.each[i], column) ||
            (!given && !check_guessed_heading(self, *column)))
            return false;
        note_year_on_top(self, *column);
        if (self->indexed && *column == self->left)
            file_note(source,
                      "column %zu seems to hold the labels of the rows; the "
                      "next is column %zu",
                      self->left + 1, self->left + 2);
    }
    return table_check_last_label(self);
}
