#include "files/grid.h"

#include <stdio.h>

#include "input/memory.h"
#include "text/position.h"

enum { FIRST_ROOM = 256 };

/* Doubles an allocation of `*room` items. Gives NULL, and keeps the old one, on a refusal. */
static void *grow(const file *owner, void *items, size_t *room, size_t item_size)
{
    size_t larger = *room ? 2 * *room : FIRST_ROOM;
    void *moved = memory_take(owner->allocator, larger * item_size, owner->why);
    if (!moved)
        return NULL;
    if (items)
        memcpy(moved, items, *room * item_size);
    memory_return(owner->allocator, items, *room * item_size);
    *room = larger;
    return moved;
}

bool grid_add(grid *self, span cell)
{
    if (self->cell_count == self->cell_room) {
        grid_place *cells = grow(self->file, self->cells, &self->cell_room, sizeof *cells);
        if (!cells)
            return false;
        self->cells = cells;
    }
    self->cells[self->cell_count++] =
        (grid_place){(uint32_t)(cell.start - self->file->bytes.start), (uint32_t)cell.length};
    return true;
}

bool grid_end_row(grid *self)
{
    if (self->rows == self->row_room) {
        uint32_t *ends = grow(self->file, self->row_ends, &self->row_room, sizeof *ends);
        if (!ends)
            return false;
        self->row_ends = ends;
    }
    self->row_ends[self->rows++] = (uint32_t)self->cell_count;
    return true;
}

void grid_release(grid *self)
{
    memory_return(self->file->allocator, self->cells, self->cell_room * sizeof *self->cells);
    memory_return(self->file->allocator, self->row_ends, self->row_room * sizeof *self->row_ends);
    *self = (grid){.file = self->file};
}

size_t grid_filled(const grid *self, size_t row)
{
    size_t width = grid_width(self, row);
    while (width && !cell_text(grid_cell(self, row, width - 1)).length)
        width--;
    return width;
}

bool grid_has_number(const grid *self, size_t row)
{
    for (size_t column = 0; column < grid_width(self, row); column++)
        if (grid_kind(self, row, column) == CELL_NUMBER)
            return true;
    return false;
}

size_t grid_line(const grid *self, size_t row)
{
    return position_of(self->file->bytes, grid_cell(self, row, 0).start).line;
}

grid_mention grid_mention_of(const grid *self, size_t row, size_t column)
{
    return grid_mention_at(self, grid_cell(self, row, column), column);
}

grid_mention grid_mention_at(const grid *self, span cell, size_t column)
{
    span text = cell_text(cell);
    position at = position_of(self->file->bytes, cell.start);
    grid_mention mention;
    snprintf(mention.text, sizeof mention.text, "line %zu, column %zu %s%s%s", at.line,
             self->json ? at.column : column + 1, text.length ? "has '" : "is empty",
             quote(text).text, text.length ? "'" : "");
    return mention;
}

bool grid_refuse_cell(const grid *self, size_t row, size_t column, number_status status)
{
    grid_mention cell = grid_mention_of(self, row, column);
    if (grid_kind(self, row, column) == CELL_EMPTY)
        return file_refuse(self->file, "%s; it must hold a number", cell.text);
    return file_refuse(self->file, "%s, which %s", cell.text, number_fault(status));
}
