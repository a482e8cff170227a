/*
 * A quantile function as polynomials in U, after Derflinger, Hörmann and Leydold, "Random variate
 * generation by numerical inversion when only the density is known" (2010). Their UNU.RAN calls
 * libm, and its values can step back by a rounding; these never decrease.
 */
#ifndef TABLE_QUANTILE_H
#define TABLE_QUANTILE_H

#include "law/setup.h"
#include "sampling/supply.h"
#include "table/cell.h"
#include "table/guide.h"

enum { QUANTILE_DEGREE = 5 };

/* x = terms[0] + terms[1] s + ..., where s = (U - start) * stretch runs from 0 to 1. */
struct quantile_piece {
    double start, stretch, terms[QUANTILE_DEGREE + 1];
};

struct quantile_table {
    const struct quantile_piece *pieces;
    struct guide guide;
    double low, high; /* No value lies outside these. */
};

/*
 * The cells' CDF at each value is within 5e-11 of U, and in a tail within 1e-5 of the tail's mass
 * or a step of U, as far as doubles allow. Cells whose error may be their whole mass are left out.
 * Takes one part of the arena. A refusal blames `parameter`.
 */
variate_status quantile_build(struct setup *setup, size_t parameter, const struct cell *cells,
                              size_t count, struct quantile_table *table);

#define QUANTILE_GATHER(pieces, member)                                                            \
    __extension__({                                                                                \
        vf lanes_ = {0};                                                                           \
        _Pragma("GCC unroll 8") for (int lane_ = 0; lane_ < VLANES; lane_++) lanes_[lane_] =       \
            (pieces)[lane_]->member;                                                               \
        lanes_;                                                                                    \
    })

/* Each lane's value, in the piece that its draw falls in. */
SIMD_INLINE vf quantile_in(const struct quantile_piece *const *pieces, vu draw)
{
    vf s = (uniform_open(draw) - QUANTILE_GATHER(pieces, start)) * QUANTILE_GATHER(pieces, stretch);
    vf x = QUANTILE_GATHER(pieces, terms[QUANTILE_DEGREE]);

#pragma GCC unroll 8
    for (int k = QUANTILE_DEGREE - 1; k >= 0; k--)
        x = x * s + QUANTILE_GATHER(pieces, terms[k]);
    return x;
}

/* The value for a draw's uniform. `table` is a struct quantile_table, as for supply_transform. */
SIMD_INLINE vf quantile_at(const void *table, vu draw)
{
    const struct quantile_table *self = table;
    const struct quantile_piece *pieces[VLANES];

#pragma GCC unroll 8
    for (int i = 0; i < VLANES; i++)
        pieces[i] = self->pieces + guide_find(&self->guide, draw[i]);
    return quantile_in(pieces, draw);
}

/* The same for a block. Finding all the pieces first lets more vectors be under way at once. */
static inline void quantile_sample(const void *table, const struct block *block, size_t count,
                                   double *out)
{
    const struct quantile_table self = *(const struct quantile_table *)table;
    const struct quantile_piece *pieces[BLOCK_VALUES];
    SCRATCH(uint64_t, draws);

    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES)
#pragma GCC unroll 8
        for (size_t j = i; j < i + VLANES; j++)
            pieces[j] = self.pieces + guide_find(&self.guide, draws[j]);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, quantile_in(pieces + i, vu_load(draws + i)));
}

#endif
