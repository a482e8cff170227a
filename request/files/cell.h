/* What one cell of a table holds. A cell may still have its quotes. */
#ifndef FILES_CELL_H
#define FILES_CELL_H

#include "text/number.h"

typedef enum cell_kind {
    CELL_EMPTY,
    CELL_NUMBER,
    CELL_SPOILT, /* It stands for a number, but is none that we read: NA, #DIV/0!, 12%, $5 */
    CELL_WORD,
} cell_kind;

cell_kind cell_kind_of(span cell);

/* The same, but digits in groups, such as 1.234,5, are a number. */
cell_kind cell_kind_grouped(span cell);

bool cell_is_quoted(span cell);

/* Without quotes, and the spaces inside them. */
span cell_text(span cell);

/* Whether it is only digits, and small: what an index or a heading such as 2024 looks like. */
bool cell_is_ordinal(span cell, int64_t *value);

/* Whether `text` starts with a spreadsheet's error, such as #N/A or #DIV/0!. */
bool cell_starts_with_error(span text);

/* Whether a word may be a mistyped number: 1.5x, or "about 4.0". */
bool cell_resembles_number(span cell);

/* These two read a decimal comma as a point. */
number_status cell_read_real(span cell, double *value);
number_status cell_read_whole(span cell, int64_t *value);

#endif
