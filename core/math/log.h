/* The natural logarithm. */
#ifndef MATH_LOG_H
#define MATH_LOG_H

#include <math.h>

#include "math/polynomial.h"

#define LOG_MAX_ULP 1.4
#define LOG1P_MAX_ULP 1.8

/* Writes a finite normal x > 0 as 2^k (1 + f), with 1 + f in [sqrt(1/2), sqrt(2)); returns f. */
SIMD_INLINE vf vf_log_reduce(vf x, vf *k)
{
    const vu root_half = (vu)vf_all(0x1.6a09e667f3bcdp-1);
    vu shifted = (vu)x + ((vu)vf_all(1.0) - root_half);
    *k = (vf)(shifted >> 52 | (vu)vf_all(0x1p52)) - (0x1p52 + 1023);
    return (vf)((shifted & ((UINT64_C(1) << 52) - 1)) + root_half) - 1;
}

/* x = 2^k (1 + f), and s = f / (2 + f). */
struct log_parts {
    vf k, f, s;
};

SIMD_INLINE struct log_parts vf_log_split(vf x)
{
    vf k, f = vf_log_reduce(x, &k);
    return (struct log_parts){k, f, f / (2 + f)};
}

/* ln(1 + f) = 2 atanh(s), and 2s = f - sf leaves the exact f in the lead. */
SIMD_INLINE vf vf_log_join(struct log_parts x)
{
    vf square = x.s * x.s, rest = vf_fma(square, POLYNOMIAL(atanh_terms, square), -x.f);
    return vf_fma(x.k, vf_all(M_LN2), vf_fma(x.s, rest, x.f));
}

/* ln x, for a finite normal x > 0. */
SIMD_INLINE vf vf_log(vf x)
{
    return vf_log_join(vf_log_split(x));
}

/* ln(1 + x), for a finite x > -1: the second term puts back what rounding 1 + x lost. */
SIMD_INLINE vf vf_log1p(vf x)
{
    vf sum = 1 + x;
    return vf_log(sum) + (x - (sum - 1)) / sum;
}

#endif
