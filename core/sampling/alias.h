/* Walker's alias table: an index with given weights, from one draw and one load. */
#ifndef SAMPLING_ALIAS_H
#define SAMPLING_ALIAS_H

#include "law/setup.h"
#include "simd/simd.h"

struct alias_table {
    uint64_t *columns; /* A threshold in the high bits, and the alias in those of `mask`. */
    uint64_t count, mask;
};

/* Builds the table for the list `parameter`, in linear time. */
variate_status alias_prepare(struct setup *setup, size_t parameter, struct alias_table *table)
    SIMD_SYMBOL(alias_prepare);

/* The whole part of count * draw / 2^64 picks a column, and the fraction picks within it. */
SIMD_INLINE vu alias_pick(const struct alias_table *table, vu draw)
{
    vu fraction, own = vu_mul_wide(draw, vu_all(table->count), &fraction);
    vu column = vu_gather(table->columns, own);
    return vu_select(vu_less(fraction, column & ~table->mask), own, column & table->mask);
}

#endif
