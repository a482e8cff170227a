/* Values from a quantile table. piecewise/quantile.c says why they never decrease. */
#ifndef SAMPLERS_CONTINUOUS_QUANTILE_LOOKUP_H
#define SAMPLERS_CONTINUOUS_QUANTILE_LOOKUP_H

#include "kernel/supply.h"
#include "piecewise/quantile.h"

/* A piece is read as a row of doubles. */
enum { PIECE_START, PIECE_STRETCH, PIECE_TERMS, PIECE_FIELDS = PIECE_TERMS + QUANTILE_DEGREE + 1 };
_Static_assert(sizeof(struct quantile_piece) == PIECE_FIELDS * sizeof(double), "it has no gaps");

static inline const double *quantile_piece_of(const struct quantile_table *table, uint64_t draw)
{
    return (const double *)(table->pieces + guide_find(&table->guide, draw));
}

/* Each lane's value, in the piece that its draw falls in. */
SIMD_INLINE vf quantile_in(const double *const *pieces, vu draw)
{
    vf fields[PIECE_FIELDS];

#pragma GCC unroll 8
    for (size_t k = 0; k < PIECE_FIELDS; k += 2) {
        vu even = (vu)vf_gather_twos(pieces, k), odd = (vu)vf_gather_twos(pieces + 1, k);
        fields[k] = (vf)vu_firsts(even, odd);
        fields[k + 1] = (vf)vu_seconds(even, odd);
    }
    vf s = (uniform_open(draw) - fields[PIECE_START]) * fields[PIECE_STRETCH];
    vf x = fields[PIECE_TERMS + QUANTILE_DEGREE];
#pragma GCC unroll 8
    for (int k = QUANTILE_DEGREE - 1; k >= 0; k--)
        x = x * s + fields[PIECE_TERMS + k];
    return x;
}

/* The value for a draw's uniform. `table` is a struct quantile_table, as for supply_transform. */
SIMD_INLINE vf quantile_at(const void *table, vu draw)
{
    const double *pieces[VLANES];

#pragma GCC unroll 8
    for (int i = 0; i < VLANES; i++)
        pieces[i] = quantile_piece_of(table, draw[i]);
    return quantile_in(pieces, draw);
}

/* The same for a block. Finding all the pieces first lets more vectors be under way at once. */
static inline void quantile_sample(const void *table, const struct block *block, size_t count,
                                   double *out)
{
    const struct quantile_table self = *(const struct quantile_table *)table;
    const double *pieces[BLOCK_VALUES];
    SCRATCH(uint64_t, draws);

    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES)
#pragma GCC unroll 8
        for (size_t j = i; j < i + VLANES; j++)
            pieces[j] = quantile_piece_of(&self, draws[j]);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, quantile_in(pieces + i, vu_load(draws + i)));
}

#endif
