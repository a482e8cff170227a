/* Some rows and columns of a table, as numbers. */
#ifndef FILES_BLOCK_H
#define FILES_BLOCK_H

#include "files/table.h"
#include "input/array.h"

typedef struct block {
    const table *table;
    size_t top, rows;
    const uint32_t *columns;
    size_t width;
} block;

bool block_has_column(const block *self, size_t column);

/*
 * One row or column comes out flat, unless it is a matrix's row whose columns were headed or asked
 * for. The file is told the order of the labels.
 */
bool block_read(const block *self, const variate_parameter *parameter, array *out);

#endif
