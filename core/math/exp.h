/* The exponential function. */
#ifndef MATH_EXP_H
#define MATH_EXP_H

#include "math/log.h"

#define EXP_MAX_ULP 1.1
#define EXPM1_MAX_ULP 1.4
#define TIMES_EXP_MAX_ULP 2.7

/* Up to this size of x, e^x and the power of two in it are normal numbers. */
#define EXP_MODERATE 700

/* Adding this rounds to a whole number, which then stands in the sum's low bits. */
#define ROUNDER 0x1.8p52

/* 2^n, for a whole n from -1022 to 1023. */
SIMD_INLINE vf vf_power_of_two(vf n)
{
    return (vf)((vu)(n + (ROUNDER + 1023)) << 52);
}

/* Writes x = n ln 2 + r with |r| <= ln(2) / 2, and returns r. */
SIMD_INLINE vf vf_exp_remainder(vf x, vf *n)
{
    const double ln2_rest = 0x1.abc9e3b39803fp-56; /* ln 2 - M_LN2 */

    *n = x * M_LOG2E + ROUNDER - ROUNDER;
    return vf_fma(*n, vf_all(-ln2_rest), vf_fma(*n, vf_all(-M_LN2), x));
}

/* e^r - 1, for such an r. */
SIMD_INLINE vf vf_expm1_small(vf r)
{
    return vf_fma(r * r, POLYNOMIAL(exp_terms, r), r);
}

SIMD_INLINE vf vf_exp_reduce(vf x, vf *n)
{
    return vf_expm1_small(vf_exp_remainder(x, n));
}

/* e^x, for |x| <= EXP_MODERATE. */
SIMD_INLINE vf vf_exp_moderate(vf x)
{
    vf n, near = 1 + vf_exp_reduce(x, &n);
    return near * vf_power_of_two(n);
}

/*
 * factor * e^x, for a finite factor and any x but NaN. It is right whenever the product is in
 * range, even where e^x alone is not.
 */
SIMD_INLINE vf vf_times_exp(vf factor, vf x)
{
    if (__builtin_expect(!vm_any(vm_not(vf_at_most(vf_abs(x), vf_all(EXP_MODERATE)))), 1))
        return factor * vf_exp_moderate(x);

    /* Three steps of the same sign, so none overflows or underflows before the last would. */
    vf n, near = 1 + vf_exp_reduce(vf_clamp(x, -1500, 1500), &n);
    vf third = vf_floor(n * (1.0 / 3)), step = vf_power_of_two(third);
    vf scaled = factor * (near * step) * step * vf_power_of_two(n - 2 * third);
    return vf_select(vf_less(vf_all(EXP_MODERATE), vf_abs(x)), scaled,
                     factor * (near * vf_power_of_two(n)));
}

SIMD_INLINE vf vf_exp(vf x)
{
    return vf_times_exp(vf_all(1), x);
}

/* e^x - 1 = 2^n (e^r - 1) + (2^n - 1), for x < 709. Its bound is for x <= 0. */
SIMD_INLINE vf vf_expm1(vf x)
{
    vf n, near = vf_exp_reduce(vf_max(x, vf_all(-40)), &n);
    vf power = vf_power_of_two(n);
    return power * near + (power - 1);
}

#endif
