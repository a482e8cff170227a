/* The cells of a table, row by row, as places in the file's text: 8 bytes a cell, and 4 a row. */
#ifndef FILES_GRID_H
#define FILES_GRID_H

#include "files/cell.h"
#include "files/file.h"

/* Places are 32 bits wide. */
#define GRID_MAX_TEXT ((size_t)INT32_MAX)

typedef struct grid_place {
    uint32_t start, length;
} grid_place;

/* Start from {.file = ...}. Rows may differ in length. */
typedef struct grid {
    file *file;
    grid_place *cells;
    uint32_t *row_ends;
    size_t cell_count, cell_room, rows, row_room;
    bool json;       /* A refusal counts columns in characters, and not in cells. */
    bool groups;     /* Digits in groups are a number, and no label. */
    bool transposed; /* What was added as a row is a column. For grid_cell only. */
} grid;

/* `cell` lies in the file's bytes. Each fails only for want of memory. */
bool grid_add(grid *self, span cell);
bool grid_end_row(grid *self);

void grid_release(grid *self);

static inline size_t grid_row_start(const grid *self, size_t row)
{
    return row ? self->row_ends[row - 1] : 0;
}

static inline size_t grid_width(const grid *self, size_t row)
{
    return self->row_ends[row] - grid_row_start(self, row);
}

/* The width without the empty cells at the end. */
size_t grid_filled(const grid *self, size_t row);

/* Past the end of a row, it gives an empty cell at that end. */
static inline span grid_cell(const grid *self, size_t row, size_t column)
{
    size_t run = self->transposed ? column : row, step = self->transposed ? row : column;
    size_t at = grid_row_start(self, run) + step;
    bool inside = at < self->row_ends[run];
    grid_place place = self->cells[inside ? at : self->row_ends[run] - 1];
    span cell = {self->file->bytes.start + place.start, place.length};
    return inside ? cell : span_after(cell, cell.length);
}

static inline cell_kind grid_kind(const grid *self, size_t row, size_t column)
{
    span cell = grid_cell(self, row, column);
    return self->groups ? cell_kind_grouped(cell) : cell_kind_of(cell);
}

static inline label grid_label(const grid *self, size_t row, size_t column)
{
    return (label){cell_text(grid_cell(self, row, column)), self->json};
}

bool grid_has_number(const grid *self, size_t row);

/* The line on which a row starts, from 1. It is counted from the top each time. */
size_t grid_line(const grid *self, size_t row);

typedef struct grid_mention {
    char text[sizeof(quotation) + 64];
} grid_mention;

/* "line 2, column 3 has 'NA'", or "line 2, column 3 is empty" */
grid_mention grid_mention_of(const grid *self, size_t row, size_t column);

/* The same for a piece of the file that need not have been added. */
grid_mention grid_mention_at(const grid *self, span cell, size_t column);

/* Refuses a cell that should have been a number. Returns false. */
bool grid_refuse_cell(const grid *self, size_t row, size_t column, number_status status);

#endif
