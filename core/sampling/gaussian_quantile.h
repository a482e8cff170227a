/* Standard Gaussians by inverse transform, for the methods that must be quantiles. */
#ifndef SAMPLING_GAUSSIAN_QUANTILE_H
#define SAMPLING_GAUSSIAN_QUANTILE_H

#include "law/plan.h"
#include "simd/simd.h"

/* Value i is the normal quantile of uniform i, for any count. It needs no state. */
sample_fn gaussian_quantile_fill SIMD_SYMBOL(gaussian_quantile_fill);

#endif
