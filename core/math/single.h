/* Rounding to f32 in one direction. */
#ifndef MATH_SINGLE_H
#define MATH_SINGLE_H

#include "simd/simd.h"

SIMD_INLINE vf vf_nearest_single(vf x)
{
    return __builtin_convertvector(__builtin_convertvector(x, vf32), vf);
}

/* The least f32 that is at least x, which may be infinite. */
SIMD_INLINE vf vf_single_at_least(vf x)
{
    /* A little over 2^-24 of a number is between half a step and one and a half. */
    vf nearest = vf_nearest_single(vf_max(x, vf_all(-FLT_MAX)));
    vf step = vf_max(vf_abs(nearest) * 0x1.01p-24, vf_all(FLT_TRUE_MIN));
    vf next = vf_flip(vf_abs(vf_nearest_single(nearest + step)), (vu)nearest);

    return vf_select(vf_less(nearest, x), next, nearest);
}

#endif
