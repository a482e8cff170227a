#include "files/table.h"

#include <stdio.h>

#include "input/memory.h"

span table_heading(const table *self, size_t column)
{
    if (self->headings == TABLE_UNHEADED || (self->headings_skip_left && column == self->left))
        return span_of("");
    return cell_text(grid_cell(&self->cells, self->heading_row, column - self->headings_skip_left));
}

bool table_column_counts(const table *self, size_t column)
{
    int64_t first, next;
    if (!cell_is_ordinal(grid_cell(&self->cells, self->top, column), &first) || first > 1)
        return false;
    for (size_t row = self->top + 1; row < self->bottom; row++)
        if (!cell_is_ordinal(grid_cell(&self->cells, row, column), &next) || next != ++first)
            return false;
    return true;
}

bool table_row_counts(const table *self, size_t row, size_t column)
{
    size_t end = grid_filled(&self->cells, row);
    int64_t next;
    for (size_t at = column; at < end; at++)
        if (!cell_is_ordinal(grid_cell(&self->cells, row, at), &next) ||
            (size_t)next != at - column)
            return false;
    return column < end;
}

bool table_has_decimals(const table *self, size_t row)
{
    for (; row < self->bottom; row++) {
        for (size_t column = 0; column < grid_width(&self->cells, row); column++) {
            span cell = grid_cell(&self->cells, row, column);
            if ((span_has(cell, '.') || span_has(cell, ',')) && cell_kind_of(cell) == CELL_NUMBER)
                return true;
        }
    }
    return false;
}

/* CELL_NUMBER if there is any; else the kind of the first cell that is not empty, and its row. */
static cell_kind column_kind(const table *self, size_t column, size_t *where)
{
    cell_kind first = CELL_EMPTY;
    *where = self->top;
    for (size_t row = self->top; row < self->bottom; row++) {
        cell_kind kind = grid_kind(&self->cells, row, column);
        if (kind == CELL_NUMBER)
            return kind;
        if (kind != CELL_EMPTY &&
            (first == CELL_EMPTY || (first == CELL_SPOILT && kind == CELL_WORD))) {
            first = kind;
            *where = row;
        }
    }
    return first;
}

bool table_column_has_number(const table *self, size_t column)
{
    size_t row;
    return column_kind(self, column, &row) == CELL_NUMBER;
}

/* What an index is called once it has been read back and saved again, or turned into JSON. */
static bool is_saved_index(const table *self, size_t column)
{
    span heading = table_heading(self, column);
    if (span_is(heading, "Unnamed: 0") || span_is(heading, "...1") || span_is(heading, "_row"))
        return true;
    bool unnamed = self->headings == TABLE_HEADED && !heading.length && !self->indexed;
    return (unnamed || span_is(heading, "index")) && table_column_counts(self, column);
}

bool table_check_last_label(const table *self)
{
    static const char *const totals[] = {"total", "totals", "grand total", "sum", "summe"};
    span last = cell_text(grid_cell(&self->cells, self->bottom - 1, self->left));
    for (size_t i = 0; i < sizeof totals / sizeof *totals; i++)
        if (span_is(last, totals[i]) && self->bottom - self->top > 2)
            return file_refuse(self->cells.file,
                               "%s, so that row holds either values or the sum of those above; "
                               "rename it or remove it",
                               grid_mention_of(&self->cells, self->bottom - 1, self->left).text);
    return true;
}

bool table_reserve(table *self, size_t count)
{
    const file *source = self->cells.file;
    self->numeric_room = count;
    self->numeric = memory_take(source->allocator, count * sizeof *self->numeric, source->why);
    return self->numeric;
}

bool table_find_numbers(table *self)
{
    if (!table_reserve(self, self->right - self->left))
        return false;
    for (size_t column = self->left + self->indexed; column < self->right; column++) {
        size_t row;
        cell_kind kind = column_kind(self, column, &row);
        if (kind == CELL_SPOILT || (kind == CELL_EMPTY && self->headings != TABLE_HEADED))
            return grid_refuse_cell(&self->cells, row, column, NUMBER_MALFORMED);
        if (kind == CELL_NUMBER && !is_saved_index(self, column))
            self->numeric[self->numeric_count++] = (uint32_t)column;
    }
    if (!self->numeric_count)
        return grid_refuse_cell(&self->cells, self->top, self->right - 1, NUMBER_MALFORMED);
    return table_check_last_label(self);
}

bool table_names_add(table_names *self, span heading)
{
    size_t length = strlen(self->text), room = sizeof self->text - length;
    bool fits = room >= sizeof(quotation) + sizeof ", '', ...";
    if (fits)
        snprintf(self->text + length, room, "%s'%s'", length ? ", " : "", quote(heading).text);
    else
        snprintf(self->text + length, room, ", ...");
    return fits;
}

table_names table_numeric_headings(const table *self)
{
    table_names names = {""};
    for (size_t i = 0; i < self->numeric_count; i++)
        if (!table_names_add(&names, table_heading(self, self->numeric[i])))
            break;
    return names;
}

void table_release(table *self)
{
    memory_return(self->cells.file->allocator, self->numeric,
                  self->numeric_room * sizeof *self->numeric);
    self->numeric = NULL;
    grid_release(&self->cells);
}
