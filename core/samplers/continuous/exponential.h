/* The standard exponential, by inverse transform. */
#ifndef SAMPLERS_CONTINUOUS_EXPONENTIAL_H
#define SAMPLERS_CONTINUOUS_EXPONENTIAL_H

#include "kernel/supply.h"
#include "math/exp.h"

/* -ln(1 - U) */
SIMD_INLINE vf exponential_of(vu draw)
{
    return -vf_log(1 - uniform_open(draw));
}

/* The same, given that it is below a limit; `mass` is 1 - e^-limit. */
SIMD_INLINE vf exponential_below(vu draw, vf mass)
{
    return -vf_log1p(-mass * uniform_open(draw));
}

/* exponential_of each draw. `out` may be `draws`. */
void exponentials_of(const uint64_t *draws, size_t count, double *out) SIMD_SYMBOL(exponentials_of);

/* Value i from draw i of supply 0. It needs no state. */
sample_fn exponential_fill SIMD_SYMBOL(exponential_fill);

#endif
