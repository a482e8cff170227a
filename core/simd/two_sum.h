/* The rounding error of a sum. */
#ifndef SIMD_TWO_SUM_H
#define SIMD_TWO_SUM_H

#include "simd/simd.h"

/* Knuth: a + b, and what rounding it lost. */
SIMD_INLINE vf two_sum(vf a, vf b, vf *lost)
{
    vf sum = a + b, b_part = sum - a;
    *lost = (a - (sum - b_part)) + (b - b_part);
    return sum;
}

#endif
