/* Values from a quantile table. table/quantile.c says why they never decrease. */
#ifndef SAMPLING_QUANTILE_LOOKUP_H
#define SAMPLING_QUANTILE_LOOKUP_H

#include "sampling/supply.h"
#include "table/quantile.h"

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
