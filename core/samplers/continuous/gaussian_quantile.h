/* Standard Gaussians by inverse transform, for the methods that must be quantiles. */
#ifndef SAMPLERS_CONTINUOUS_GAUSSIAN_QUANTILE_H
#define SAMPLERS_CONTINUOUS_GAUSSIAN_QUANTILE_H

#include "law/plan.h"
#include "simd/simd.h"

/* The normal quantile of each draw's uniform. `out` may be `draws`. */
void gaussian_quantiles_of(const uint64_t *draws, size_t count, double *out)
    SIMD_SYMBOL(gaussian_quantiles_of);

/* Value i is the normal quantile of uniform i, for any count. It needs no state. */
sample_fn gaussian_quantile_fill SIMD_SYMBOL(gaussian_quantile_fill);

#endif
