/* Making a block of a model's rows, a column at a time, and serving it row after row. */
#ifndef MODEL_ROWS_BLOCK_H
#define MODEL_ROWS_BLOCK_H

#include "model/rows/model.h"

/* Fills the table from next_row on, and moves that. It ends before a bad row, and sets `stop`. */
void block_make(variate_model *model) SIMD_SYMBOL(block_make);

/* Serves values first .. first + count - 1 of the table. `out` has no slack and no alignment. */
void block_serve(const variate_model *model, size_t first, size_t count, void *out)
    SIMD_SYMBOL(block_serve);

/* Whether a double may stand for a whole parameter: at 2^53 it may have been rounded already. */
static inline bool block_is_whole(double x)
{
    return fabs(x) < WHOLE_LIMIT && (double)(int64_t)x == x;
}

#define NOT_WHOLE "%s=%s is not allowed: it must be a whole number below 2^53; see round and floor"

#endif
