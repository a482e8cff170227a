/* The standard Gaussian's upper tail and its inverse, for every chance that a double holds. */
#ifndef MATH_NORMAL_TAIL_H
#define MATH_NORMAL_TAIL_H

#include "simd/simd.h"

#define NORMAL_TAIL_MAX_ULP 8.0

/* P(Z > z), for z >= 0, which may be infinite. */
vf normal_tail(vf z) SIMD_SYMBOL(normal_tail);

/* The z with P(Z > z) = chance, for a chance in (0, 1/2]. */
vf normal_tail_quantile(vf chance) SIMD_SYMBOL(normal_tail_quantile);

#endif
