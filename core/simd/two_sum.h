/* The rounding error of a sum, and of a product. */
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

/* Veltkamp: the leading 26 bits. */
SIMD_INLINE vf leading_half(vf x)
{
    vf spread = x * (0x1p27 + 1);
    return spread - (spread - x);
}

/* Dekker: a * b, and what rounding it lost. */
SIMD_INLINE vf two_product(vf a, vf b, vf *lost)
{
    vf a1 = leading_half(a), a2 = a - a1, b1 = leading_half(b), b2 = b - b1, product = a * b;
    *lost = a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2;
    return product;
}

#endif
