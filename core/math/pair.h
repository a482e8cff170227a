/*
 * Numbers held as the sum of two doubles (Dekker, 1971), for logarithms that are to be
 * exponentiated: near 700, the last bit of a double is 500 ulp of the power.
 */
#ifndef MATH_PAIR_H
#define MATH_PAIR_H

#include "simd/two_sum.h"

struct pair {
    vf high, low;
};

SIMD_INLINE struct pair pair_of(vf x)
{
    return (struct pair){x, vf_all(0)};
}

SIMD_INLINE struct pair pair_constant(const double parts[2])
{
    return (struct pair){vf_all(parts[0]), vf_all(parts[1])};
}

SIMD_INLINE vf pair_round(struct pair a)
{
    return a.high + a.low;
}

SIMD_INLINE struct pair pair_select(vmask mask, struct pair yes, struct pair no)
{
    return (struct pair){vf_select(mask, yes.high, no.high), vf_select(mask, yes.low, no.low)};
}

SIMD_INLINE struct pair pair_negate(struct pair a)
{
    return (struct pair){-a.high, -a.low};
}

SIMD_INLINE struct pair pair_add(struct pair a, struct pair b)
{
    vf lost, sum = two_sum(a.high, b.high, &lost);
    return (struct pair){sum, lost + (a.low + b.low)};
}

/* The high parts must suit vf_fma. */
SIMD_INLINE struct pair pair_scale(struct pair a, vf factor)
{
    vf product = a.high * factor;
    return (struct pair){product, vf_fma(a.high, factor, -product) + a.low * factor};
}

SIMD_INLINE struct pair pair_multiply(struct pair a, struct pair b)
{
    struct pair product = pair_scale(a, b.high);
    return (struct pair){product.high, product.low + a.high * b.low};
}

/* ln x to about 63 bits, for a finite x > 0. */
struct pair pair_log(vf x) SIMD_SYMBOL(pair_log);

/* factor * e^x, for a factor from 2^-900 to 2^900 in size. */
vf pair_times_exp(vf factor, struct pair x) SIMD_SYMBOL(pair_times_exp);

#endif
