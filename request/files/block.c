#include "files/block.h"

#include "files/groups.h"
#include "text/plain.h"

/* A point or a comma, and the first cell that had it. */
typedef struct mark {
    char character;
    bool seen;
    bool is_decimal; /* In some cell it could not have stood between thousands. */
    size_t row, column;
} mark;

/* 1,234, but not 0,234 or 1,23 */
static bool may_group_thousands(span text, char character)
{
    span whole = span_split(&text, character);
    span_take(&whole, "-");
    return text.length == 3 && span_digit_at(text, 1) && span_digit_at(text, 2) && whole.length &&
           whole.length <= 3 && whole.start[0] != '0';
}

static void look_for(mark *self, span cell, size_t row, size_t column)
{
    if (self->is_decimal || !span_has(cell, self->character))
        return;
    if (!self->seen)
        *self = (mark){self->character, .seen = true, .row = row, .column = column};
    self->is_decimal = !may_group_thousands(cell_text(cell), self->character);
}

/* Semicolons go with decimal commas, and all else with points. */
static bool check_marks(const table *source, const mark *point, const mark *comma, bool whole)
{
    const grid *cells = &source->cells;
    bool semicolons = source->style.separator == ';';
    if (point->seen && !point->is_decimal && (semicolons || whole) && !comma->seen)
        file_note(cells->file, "the point in numbers such as 1.000 was read as the start of the "
                               "decimals. Write nothing between thousands");
    if (!comma->seen)
        return true;
    grid_mention first = grid_mention_of(cells, comma->row, comma->column);
    if (point->seen)
        return file_refuse(cells->file,
                           "%s, but %s: either mark may be the decimal one, and the other group "
                           "thousands; write all numbers with one mark, and no groups",
                           first.text, grid_mention_of(cells, point->row, point->column).text);
    return comma->is_decimal || semicolons ||
           file_refuse(cells->file,
                       "%s, whose comma either marks decimals or groups thousands; write a point "
                       "for decimals, and nothing between thousands",
                       first.text);
}

static number_status read_cell(span cell, bool whole, array *out, size_t at)
{
    if (!whole)
        return cell_read_real(cell, &out->reals[at]);
    int64_t value = 0;
    number_status status = cell_read_whole(cell, &value);
    return status == NUMBER_OK && !array_store_whole(out, at, value) ? NUMBER_RANGE : status;
}

/* `group` is the mark between thousands, or 0 for none. */
static bool read_cells(const block *self, bool whole, char group, array *out)
{
    const grid *cells = &self->table->cells;
    mark point = {.character = '.'}, comma = {.character = ','};
    size_t at = 0;
    for (size_t row = self->top; row < self->top + self->rows; row++) {
        for (size_t i = 0; i < self->width; i++, at++) {
            size_t column = self->columns[i];
            span cell = grid_cell(cells, row, column);
            char room[GROUPS_LONGEST];
            if (group)
                cell = groups_remove(cell_text(cell), group, room);
            if (group && group != GROUPS_GAP && span_has(cell, group))
                return file_refuse(cells->file,
                                   "%s, but in other cells '%c' stands between thousands; write "
                                   "all numbers in one way",
                                   grid_mention_of(cells, row, column).text, group);
            look_for(&point, cell, row, column);
            if (!whole && plain_read_real(cell, &out->reals[at]))
                continue;
            number_status status = read_cell(cell, whole, out, at);
            if (status != NUMBER_OK)
                return grid_refuse_cell(cells, row, column, status);
            look_for(&comma, cell, row, column);
        }
    }
    return (group && group != GROUPS_GAP) || check_marks(self->table, &point, &comma, whole);
}

/* In a whole number, the mark that is not the table's decimal one can only group. */
static char group_mark_in(const block *self, span cell, bool whole)
{
    span text = cell_text(cell);
    char sure = groups_sure_mark(text), other = self->table->style.separator == ';' ? '.' : ',';
    int64_t value;
    if (sure || !whole || !may_group_thousands(text, other))
        return sure;
    if (cell_read_whole(text, &value) == NUMBER_FRACTION)
        return other;
    return 0;
}

/* The mark that some cell shows to stand between thousands, or 0. */
static char group_mark_of(const block *self, bool whole)
{
    char found = 0;
    for (size_t row = self->top; row < self->top + self->rows; row++) {
        for (size_t i = 0; i < self->width; i++) {
            char group =
                group_mark_in(self, grid_cell(&self->table->cells, row, self->columns[i]), whole);
            if (group == ',' || group == '.')
                return group;
            if (group)
                found = group;
        }
    }
    return found;
}

/* Groups are rare, so they are looked for only when the cells cannot be read without. */
static bool read_numbers(const block *self, bool whole, array *out)
{
    if (read_cells(self, whole, 0, out))
        return true;
    char group = group_mark_of(self, whole);
    if (group == GROUPS_GAP && self->table->right == 1)
        file_note(self->table->cells.file, "a gap in a line such as 1 250 was read as standing "
                                           "between thousands, and not between cells");
    return group && read_cells(self, whole, group, out);
}

static bool has_blank_line_above(const grid *cells, size_t row)
{
    span above = grid_cell(cells, row - 1, 0);
    const char *end = grid_cell(cells, row, 0).start;
    size_t line_ends = 0;
    for (const char *at = above.start + above.length; at < end && (unsigned char)*at <= ' '; at++)
        line_ends += *at == '\n';
    return line_ends > 1;
}

/* A spreadsheet saves a lone column's empty cell as a blank line. Double spacing is no such sign.
 */
static void note_blank_lines(const block *self)
{
    const grid *cells = &self->table->cells;
    if (cells->json || self->table->right > 1)
        return;
    size_t blanks = 0;
    for (size_t row = self->top + 1; row < self->top + self->rows; row++)
        blanks += has_blank_line_above(cells, row);
    if (blanks == 1 || (blanks && blanks + 1 < self->rows))
        file_note(cells->file,
                  "a blank line among the values was passed over, so those below it moved "
                  "up; if it is an empty cell, fill it in");
}

bool block_has_column(const block *self, size_t column)
{
    for (size_t i = 0; i < self->width; i++)
        if (self->columns[i] == column)
            return true;
    return false;
}

static order_of_labels order_of_headings(const block *self)
{
    order_of_labels out = {0};
    for (size_t i = 0; self->table->headings != TABLE_UNHEADED && i < self->width; i++)
        label_run_add(&out.run, table_label(self->table, self->columns[i]));
    return out;
}

/* Labels are words, or whatever stands in a first column that is not read. */
static size_t order_rows(const block *self, order_of_labels out[ORDER_LABEL_COLUMNS])
{
    const table *source = self->table;
    size_t count = 0;
    for (size_t column = source->left; column < source->right && count < ORDER_LABEL_COLUMNS;
         column++) {
        bool words = grid_kind(&source->cells, self->top, column) == CELL_WORD;
        if (!words && (column > source->left || block_has_column(self, column)))
            continue;
        if (!words && !source->indexed)
            out[count].doubt = label_hash(table_label(source, column)) | 1;
        for (size_t row = self->top; row < self->top + self->rows; row++)
            label_run_add(&out[count].run, grid_label(&source->cells, row, column));
        count++;
    }
    return count;
}

/* The rows of `data` are paired with nothing. */
static order order_of(const block *self, const variate_parameter *parameter)
{
    order out = {0};
    if (self->rows == 1 || file_wants_square(parameter)) {
        size_t count = order_rows(self, out.first_axis);
        out.first_axis[count - (count == ORDER_LABEL_COLUMNS)] = order_of_headings(self);
    } else if (parameter->kind != VARIATE_MATRIX) {
        order_rows(self, out.first_axis);
        out.second_axis = order_of_headings(self);
    } else if (parameter->per_row) {
        order_rows(self, out.first_axis);
    }
    return out;
}

/* The shape is that of one column, whichever of them would have held numbers. */
static bool read_bare(const block *self, const variate_parameter *parameter, array *out)
{
    file *source = self->table->cells.file;
    if (!parameter->per_value && !parameter->per_row)
        return file_refuse(source, "the table has no rows under its headings");
    *out = (array){.exact = file_wants_exact(parameter), .shape = {1, {0}}};
    if (parameter->per_row) {
        size_t width = 0;
        for (size_t i = 0; i < self->width; i++)
            width += !table_is_headed_id(self->table, self->columns[i]);
        out->shape = (shape){2, {0, width}};
    }
    return array_allocate(out, source->allocator, source->why);
}

bool block_read(const block *self, const variate_parameter *parameter, array *out)
{
    if (table_is_bare(self->table))
        return read_bare(self, parameter, out);
    file *source = self->table->cells.file;
    bool is_record = parameter->kind == VARIATE_MATRIX &&
                     (self->table->headings == TABLE_HEADED || source->columns.length);
    source->labels = order_of(self, parameter);
    for (size_t column = self->table->left;
         (parameter->per_value || parameter->per_row) && column < self->table->right; column++)
        source->has_id_column |= table_is_headed_id(self->table, column);
    *out = (array){.exact = file_wants_exact(parameter)};
    if (self->width > 1 && (self->rows > 1 || is_record))
        out->shape = (shape){2, {self->rows, self->width}};
    else
        out->shape = (shape){1, {self->rows * self->width}};
    if (!array_allocate(out, source->allocator, source->why))
        return false;
    note_blank_lines(self);
    if (self->table->style.may_be_groups)
        file_note(source, "lines such as 1,250.75 were cut into cells. If each is one number, "
                          "write nothing between thousands");
    if (self->table->style.hash_was_label)
        file_note(source, "lines such as #4,5 were read as rows. A comment needs a space after #");
    if (self->table->style.hash_may_be_label)
        file_note(source, "lines that start with # were passed over, though they look like rows. "
                          "If # starts a label, put that in quotes");
    if (read_numbers(self, file_wants_whole(parameter), out))
        return true;
    array_release(out, source->allocator);
    return false;
}
