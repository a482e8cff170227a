#include "files/pick.h"

#include "files/block.h"

bool pick_column(table *self, size_t column, const variate_parameter *parameter, array *out)
{
    self->cells.file->parameter = parameter->name;
    uint32_t only = (uint32_t)column;
    block cells = {self, self->top, self->bottom - self->top, &only, 1};
    return block_read(&cells, parameter, out);
}

static void drop_first_row(block *self)
{
    self->top++;
    self->rows--;
}

static void drop_first_column(block *self)
{
    self->columns++;
    self->width--;
}

static bool first_column_counts(const block *self)
{
    return self->width > 1 && self->rows > 1 && !self->table->indexed &&
           self->columns[0] == self->table->left &&
           table_column_counts(self->table, self->columns[0]);
}

static grid_mention first_cell(const block *self)
{
    return grid_mention_of(&self->table->cells, self->top, self->columns[0]);
}

/* In a single row, a word or a gap is no column of labels: it is a bad entry. */
static bool check_single_row(const block *self)
{
    const table *source = self->table;
    const grid *cells = &source->cells;
    if (self->rows > 1 || (self->width == 1 && source->headings == TABLE_HEADED))
        return true;
    size_t column = self->columns[0];
    if (source->headings != TABLE_HEADED)
        column = source->indexed || (grid_kind(cells, self->top, 0) == CELL_WORD &&
                                     !cell_resembles_number(grid_cell(cells, self->top, 0)));
    for (; column < source->right; column++)
        if (grid_kind(cells, self->top, column) != CELL_NUMBER)
            return grid_refuse_cell(cells, self->top, column, NUMBER_MALFORMED);
    return true;
}

/* For a first row like headings that the shape does not explain. */
static bool check_first_row(const block *self)
{
    file *source = self->table->cells.file;
    if (self->table->doubt != TABLE_VALUES_MAY_BE_HEADINGS)
        return true;
    if (grid_kind(&self->table->cells, self->top, self->table->left) == CELL_WORD)
        return file_refuse(source,
                           "%s, which is either a heading or a value; give the columns names that "
                           "are no numbers",
                           first_cell(self).text);
    if (table_has_decimals(self->table, self->top + 1))
        return file_refuse(
            source,
            "%s, which is either the heading that pandas gives an unnamed column, "
            "or a value; save with header=False or a name, or write the value as 0.0",
            first_cell(self).text);
    file_note(source,
              "its first line was read as values, though pandas heads unnamed columns so; if "
              "it is a heading, save with header=False");
    return true;
}

/* The two sets of labels are taken to be the same if the sums of their hashes are. */
static bool check_label_order(const block *self)
{
    const table *source = self->table;
    size_t labels = block_has_column(self, source->left) ? source->right - 1 : source->left;
    size_t differing = self->rows;
    uint64_t balance = 0;
    for (size_t i = self->rows; i--;) {
        uint64_t difference = label_hash(grid_label(&source->cells, self->top + i, labels)) -
                              label_hash(table_label(source, self->columns[i]));
        balance += difference;
        differing = difference ? i : differing;
    }
    return balance || differing == self->rows ||
           file_refuse(source->cells.file,
                       "the rows and the columns have the same labels in different orders: %s "
                       "where the headings have '%s'; put both in one order",
                       grid_mention_of(&source->cells, self->top + differing, labels).text,
                       quote(table_heading(source, self->columns[differing])).text);
}

/* A row or a column too many is pandas' headings or an index, if it looks like one. */
static bool fit_square(block *self)
{
    if (self->table->doubt == TABLE_VALUES_MAY_BE_HEADINGS && self->rows == self->width + 1)
        drop_first_row(self);
    if (self->width == self->rows + 1 && first_column_counts(self))
        drop_first_column(self);
    return self->rows != self->width || check_label_order(self);
}

/* Headings that a program made up: 0,1,2 or V1,V2,V3. */
static bool has_numbered_headings(const block *self)
{
    int64_t first = 0, number;
    for (size_t i = 0; i < self->width; i++) {
        span heading = table_heading(self->table, self->columns[i]);
        while (heading.length && !span_digit_at(heading, 0))
            heading = span_after(heading, 1);
        if (!cell_is_ordinal(heading, &number))
            return false;
        first = i ? first : number;
        if (number != first + (int64_t)i)
            return false;
    }
    return true;
}

/* `may_be_all` is whether the parameter could take every one of the columns. */
static bool check_headed_columns(const block *self, const variate_parameter *parameter,
                                 bool may_be_all)
{
    if (self->table->headings != TABLE_HEADED || self->width == 1 || may_be_all ||
        has_numbered_headings(self))
        return true;
    return file_refuse(self->table->cells.file,
                       "the table has several columns of numbers (%s), and none is headed '%s'; "
                       "pick one with %s.column=HEADING",
                       table_numeric_headings(self->table).text, parameter->name, parameter->name);
}

static bool fit_list(block *self, const variate_parameter *parameter, bool named)
{
    const table *source = self->table;
    if (!check_headed_columns(self, parameter, named && self->rows == 1))
        return false;
    if (self->width == 1 || self->rows == 1)
        return check_first_row(self);
    if (source->doubt == TABLE_VALUES_MAY_BE_HEADINGS && self->rows == 2 && self->width > 2) {
        drop_first_row(self);
        return true;
    }
    if (source->style.may_be_decimals)
        return file_refuse(source->cells.file,
                           "line %zu is either two whole numbers or one with a decimal comma; "
                           "send one column, with decimal points or under a heading",
                           grid_line(&source->cells, self->top));
    if (self->width == 2 && source->headings != TABLE_HEADED && first_column_counts(self)) {
        drop_first_column(self);
        return true;
    }
    return file_refuse(
        source->cells.file,
        "the table has %zu rows and %zu columns of numbers, from line %zu on; a list "
        "is one row or one column, so pick one with %s.column=NUMBER",
        self->rows, self->width, grid_line(&source->cells, self->top), parameter->name);
}

/* Any shape would do, so nothing but the cells themselves can tell an index from values. */
static bool fit_per_value(const block *self, const variate_parameter *parameter, bool named)
{
    const table *source = self->table;
    bool counts = first_column_counts(self);
    if (!check_headed_columns(self, parameter, named && !counts) || !check_first_row(self))
        return false;
    if (counts && self->rows > 2 && source->headings != TABLE_HEADED &&
        table_has_decimals(source, self->top))
        return file_refuse(source->cells.file,
                           "%s and the column counts up from there, so it is either an index or "
                           "values; leave an index out, or write values with a decimal point",
                           first_cell(self).text);
    if (source->headings != TABLE_UNHEADED && self->width > 1 && !has_numbered_headings(self))
        file_note(source->cells.file,
                  "all the columns of numbers (%s) were read as its entries. To read one, send "
                  "%s.column=HEADING",
                  table_numeric_headings(source).text, parameter->name);
    if (source->style.may_be_decimals && self->width > 1)
        file_note(source->cells.file, "lines such as 1,5 were read as two numbers; one column with "
                                      "decimal commas needs a heading");
    return true;
}

/* A formula calls the columns y1, y2 and so on by their places, whatever their headings say. */
static bool check_data_headings(const block *self)
{
    for (size_t i = 0; i < self->width; i++) {
        span heading = table_heading(self->table, self->columns[i]), rest = heading;
        int64_t number;
        if ((span_take(&rest, "y") || span_take(&rest, "Y")) && cell_is_ordinal(rest, &number) &&
            number != (int64_t)i + 1)
            return file_refuse(self->table->cells.file,
                               "the column headed '%s' would be y%zu in the formula, which counts "
                               "the columns of numbers from the left; move it, rename it, or give "
                               "the order in data.column",
                               quote(heading).text, i + 1);
    }
    return true;
}

/* An agent's number would pass for the weight of one more category. */
static bool fit_rows(block *self)
{
    const table *source = self->table;
    if (self->width > 1 && table_is_headed_id(source, self->columns[0]))
        drop_first_column(self);
    for (size_t i = 0; i < self->width; i++)
        if (table_is_headed_id(source, self->columns[i]))
            return file_refuse(source->cells.file,
                               "column %u is headed id, and so holds no weights; put it first, or "
                               "pick the others with %s.column",
                               self->columns[i] + 1, source->cells.file->parameter);
    /* To pass over a category would renumber those after it. */
    for (size_t column = source->left + source->indexed; column < source->right; column++)
        if (table_heading(source, column).length && !table_is_headed_id(source, column) &&
            grid_kind(&source->cells, self->top, column) == CELL_EMPTY)
            return grid_refuse_cell(&source->cells, self->top, column, NUMBER_MALFORMED);
    if (self->rows > 2 && first_column_counts(self))
        file_note(source->cells.file,
                  "the first column counts up, but was read as weights. If it is an index, pick "
                  "the others with %s.column",
                  source->cells.file->parameter);
    return check_first_row(self);
}

static bool fit(block *self, const variate_parameter *parameter, bool named)
{
    if (file_wants_square(parameter))
        return fit_square(self);
    if (parameter->per_row)
        return fit_rows(self);
    if (parameter->kind == VARIATE_MATRIX)
        return check_data_headings(self) && check_first_row(self);
    return parameter->per_value ? fit_per_value(self, parameter, named)
                                : fit_list(self, parameter, named);
}

static bool check_heading_row(const table *self)
{
    return self->doubt != TABLE_HEADING_MAY_BE_VALUE ||
           file_refuse(
               self->cells.file,
               "%s, which is either a second heading or a mistyped number; correct it, "
               "or start the line above it with #",
               grid_mention_of(&self->cells, self->heading_row,
                               self->numeric[0] - (self->numeric[0] && self->headings_skip_left))
                   .text);
}

bool pick_all(table *self, const variate_parameter *parameter, bool named, array *out)
{
    self->cells.file->parameter = parameter->name;
    block cells = {self, self->top, self->bottom - self->top, self->numeric, self->numeric_count};
    if (table_is_bare(self))
        return block_read(&cells, parameter, out);
    return check_heading_row(self) && check_single_row(&cells) && fit(&cells, parameter, named) &&
           block_read(&cells, parameter, out);
}

bool pick_chosen(table *self, const variate_parameter *parameter, array *out)
{
    const file *source = self->cells.file;
    block cells = {self, self->top, self->bottom - self->top, self->numeric, self->numeric_count};
    if (cells.width > 1 && cells.rows > 1 && !parameter->per_value &&
        parameter->kind != VARIATE_MATRIX)
        return file_refuse(source, "%s.column picks %zu columns, but a list is one",
                           parameter->name, cells.width);
    if (self->style.may_be_decimals && !block_has_column(&cells, 1))
        file_note(source, "lines such as 1,5 were read as two numbers; one column with "
                          "decimal commas needs a heading");
    bool is_square = file_wants_square(parameter) && cells.rows == cells.width;
    return check_heading_row(self) &&
           (is_square ? check_label_order(&cells) : check_first_row(&cells)) &&
           block_read(&cells, parameter, out);
}
