/*
 * The normal quantile, in the form of Giles, "Approximating the erfinv function" (2011): with
 * w = -ln(4u(1 - u)), the ratio of the quantile to u - 1/2 is close to a polynomial in w, and in
 * the tails to one in sqrt(w). The centre holds 99.9% of all u, so few vectors take the branch.
 */
#ifndef MATH_NORMAL_QUANTILE_H
#define MATH_NORMAL_QUANTILE_H

#include "math/log.h"

#define NORMAL_QUANTILE_MAX_ULP 4.0

/* e^-w. This and the next are for a caller that takes the logarithms in a pass of their own. */
SIMD_INLINE vf vf_normal_quantile_centrality(vf u)
{
    return 4 * u * (1 - u);
}

SIMD_INLINE vf vf_normal_quantile_at_depth(vf u, vf w)
{
    vf ratio = POLYNOMIAL(quantile_centre_terms, w - 3.125);
    vmask tail = vf_less(vf_all(6.25), w);

    if (__builtin_expect(vm_any(tail), 0)) {
        vf root = vf_sqrt(w);
        vf outer = vf_select(vf_less(root, vf_all(4)), POLYNOMIAL(quantile_tail_terms, root - 3.25),
                             POLYNOMIAL(quantile_far_terms, root - 5));
        ratio = vf_select(tail, outer, ratio);
    }
    return (u - 0.5) * ratio;
}

/* For an open uniform u: a multiple of 2^-53 in (0, 1), so that 1 - u and u - 1/2 are exact. */
SIMD_INLINE vf vf_normal_quantile(vf u)
{
    return vf_normal_quantile_at_depth(u, -vf_log(vf_normal_quantile_centrality(u)));
}

#endif
