/* What kind of number each lane holds. */
#ifndef MATH_CLASSIFY_H
#define MATH_CLASSIFY_H

#include "simd/simd.h"

SIMD_INLINE vmask vf_equal(vf a, vf b)
{
    return vf_at_most(a, b) & vf_at_most(b, a);
}

/* Whether |x| < bound. */
SIMD_INLINE vmask vf_is_within(vf x, double bound)
{
    return vf_less(vf_abs(x), vf_all(bound));
}

/* The infinities count as whole, and as even. */
SIMD_INLINE vmask vf_is_whole(vf x)
{
    return vf_at_most(x, vf_floor(x));
}

SIMD_INLINE vmask vf_is_odd(vf whole)
{
    return vm_not(vf_is_whole(whole * 0.5));
}

/* `result`, or NaN where x is. */
SIMD_INLINE vf vf_pass_nan(vf x, vf result)
{
    return vf_select(vf_at_most(x, x), result, x);
}

#endif
