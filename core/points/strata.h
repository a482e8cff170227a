/*
 * One dimension of a Latin hypercube. A point's stratum is the rank of its plain draw, and another
 * draw places it within that.
 */
#ifndef POINTS_STRATA_H
#define POINTS_STRATA_H

#include "kernel/supply.h"
#include "law/setup.h"
#include "points/listed.h"

/* Points times dimensions. */
#define STRATA_MOST (UINT64_C(1) << 30)

/* Refuses a design that has no points, or is too large. */
variate_status strata_check(const struct setup *setup, uint64_t points, double dimensions)
    SIMD_SYMBOL(strata_check);

/* The plain draws of a dimension; `first` is a multiple of DRAW_BATCH, and `draws` has slack. */
static inline void strata_plain(const struct key *key, size_t dimension, size_t first, size_t count,
                                uint64_t *draws)
{
    supply_draws(&(struct block){.key = key, .index = dimension}, 1, first, count, draws);
}

/* Gives up to BLOCK_VALUES draws to be ranked. They are uniform, and may be put in `room`. */
typedef const uint64_t *strata_draws_fn(const void *context, size_t first, size_t count,
                                        uint64_t *room);

/* Scratch space for ranking `points` draws, any number of times. */
struct strata_sorter {
    size_t points, work;
    unsigned bits; /* A draw's top so many are its bucket. */
    uint64_t *sorted;
    uint32_t *ends;
};

/* Takes one part of the arena. */
variate_status strata_start(struct setup *setup, size_t points, struct strata_sorter *sorter)
    SIMD_SYMBOL(strata_start);

/* Writes point i's rank to ranks[i * stride], once it has read the last draw. */
variate_status strata_rank(const struct setup *setup, struct strata_sorter *sorter,
                           strata_draws_fn *draws, const void *context, uint32_t *ranks,
                           size_t stride) SIMD_SYMBOL(strata_rank);

/* The margin keeps the uniform inside its stratum, whatever is rounded. */
SIMD_INLINE vu strata_draw(const uint32_t *ranks, vu place, double points)
{
    double margin = points * 0x1p-51;
    vu rank = {0};

#pragma GCC unroll 8
    for (int lane = 0; lane < VLANES; lane++)
        rank[lane] = ranks[lane];
    vf u = (vf_from_index(rank) + vf_clamp(uniform_open(place), margin, 1 - margin)) / points;
    return listed_draw(vf_to_index(listed_step(u)));
}

#endif
