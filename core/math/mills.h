/* Mills's ratio: the standard Gaussian's upper tail over its density. */
#ifndef MATH_MILLS_H
#define MATH_MILLS_H

#include "math/beta_terms.h"
#include "math/polynomial.h"

/* For any finite z >= 0. */
SIMD_INLINE vf vf_mills_ratio(vf z)
{
    return POLYNOMIAL(mills_terms, (z - 4) / (z + 4)) / (z + 1);
}

#endif
