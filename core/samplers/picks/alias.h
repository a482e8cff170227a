/* Walker's alias table: an index with given weights, from one draw and one load. */
#ifndef SAMPLERS_PICKS_ALIAS_H
#define SAMPLERS_PICKS_ALIAS_H

#include "law/setup.h"
#include "simd/simd.h"

struct alias_table {
    uint64_t *slots; /* A threshold in the high bits, and the alias in those of `mask`. */
    uint64_t count, mask;
};

/* Builds the table in linear time. `largest` is the largest weight, and is above 0. */
variate_status alias_build(struct setup *setup, const double *weights, size_t count, double largest,
                           struct alias_table *table) SIMD_SYMBOL(alias_build);

/* The same for the list `parameter`. */
variate_status alias_prepare(struct setup *setup, size_t parameter, struct alias_table *table)
    SIMD_SYMBOL(alias_prepare);

/* Whole numbers in proportion to the weights, which add up to exactly `whole`. */
void alias_shares(const double *weights, size_t count, double largest, uint64_t whole,
                  uint64_t *shares) SIMD_SYMBOL(alias_shares);

/* The whole part of count * draw / 2^64 picks a slot, and the fraction picks within it. */
SIMD_INLINE vu alias_pick(const struct alias_table *table, vu draw)
{
    vu fraction, own = vu_mul_wide(draw, vu_all(table->count), &fraction);
    vu slot = vu_gather(table->slots, own);
    return vu_select(vu_less(fraction, slot & ~table->mask), own, slot & table->mask);
}

#endif
