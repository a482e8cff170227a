/*
 * A fused multiply-add from ordinary operations: Boldo and Melquiond, "Emulation of FMA and
 * correctly rounded sums" (2008). A CPU that needs the portable kernels seldom has the
 * instruction, and libm's fma then changes the rounding mode for each call, which is far slower.
 */
#include "simd/two_sum.h"

#ifndef __aarch64__

/* a + b, truncated, with its last bit set if it is inexact, so that a second rounding is right. */
SIMD_INLINE vf sum_to_odd(vf a, vf b)
{
    vf lost, sum = two_sum(a, b, &lost);
    vu inexact = vf_less(vf_all(0), vf_abs(lost)) & 1;
    vu rounded_up = ((vu)sum ^ (vu)lost) >> 63 & inexact;
    return (vf)(((vu)sum - rounded_up) | inexact);
}

vf vf_fma(vf a, vf b, vf c)
{
    vf product_lost, sum_lost;
    vf sum = two_sum(c, two_product(a, b, &product_lost), &sum_lost);
    vf rest = sum_lost + product_lost;

    /* Rounding twice can go wrong only at a tie, and a rest that makes a tie has very few bits. */
    if (((vu)rest)[0] << 16 == 0 || ((vu)rest)[1] << 16 == 0)
        rest = sum_to_odd(sum_lost, product_lost);
    return sum + rest;
}

#endif
