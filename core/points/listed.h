/* Uniforms that follow from a list of the caller's, with an entry for each row. */
#ifndef POINTS_LISTED_H
#define POINTS_LISTED_H

#include "kernel/points.h"
#include "law/operands.h"
#include "simd/simd.h"

struct listed {
    struct points points;
    struct operands list; /* Its first operand. An id keeps the bits of its i64. */
};

typedef void listed_fill_fn(struct points *points, const struct block *block, size_t count,
                            uint64_t *draws);

/* The `fill` of a struct listed: for ids, and for the uniforms themselves. */
listed_fill_fn listed_fill_ids SIMD_SYMBOL(listed_fill_ids);
listed_fill_fn listed_fill_given SIMD_SYMBOL(listed_fill_given);

/* Which of the 2^52 uniforms a number in [0, 1] becomes. NaN is the first. */
SIMD_INLINE vf listed_step(vf u)
{
    return vf_clamp(vf_floor(u * 0x1p52), 0, 0x1p52 - 1);
}

/* The draw in the middle of such a step. */
SIMD_INLINE vu listed_draw(vu step)
{
    return step << 12 | 0x800;
}

#endif
