/*
 * The logarithm of a Poisson probability, free of the cancellation in k ln(mean) - mean - ln k!.
 * This is the saddle-point form of Loader, "Fast and accurate computation of binomial
 * probabilities" (2000). Binomial and hypergeometric probabilities are products of such terms.
 */
#ifndef MATH_POISSON_MASS_H
#define MATH_POISSON_MASS_H

#include <math.h>

#include "math/log.h"

/* The error, as a share of the larger of 1 and the result. */
#define LOG_POISSON_MASS_MAX_ERROR 4e-15

/* ln k! - ln(sqrt(2 pi k) (k/e)^k), for a whole k >= 1. */
SIMD_INLINE vf vf_stirling_error(vf k)
{
    static const double series[] = {1.0 / 12,   -1.0 / 360,      1.0 / 1260, -1.0 / 1680,
                                    1.0 / 1188, -691.0 / 360360, 1.0 / 156};
    vf inverse = 1 / k, error = inverse * POLYNOMIAL(series, inverse * inverse);
    vmask small = vf_less(k, vf_all(16));

    if (vm_any(small))
        error =
            vf_select(small, vf_gather(stirling_errors, vf_to_index(vf_clamp(k, 0, 15))), error);
    return error;
}

/* k ln(k / mean) - excess. With v = excess / (k + mean) the logarithm is 2 atanh(v). */
SIMD_INLINE vf vf_poisson_deviance(vf k, vf mean, vf excess)
{
    vf v = excess / (k + mean), square = v * v;
    vf deviance = v * (excess + k * square * POLYNOMIAL(atanh_terms, square));
    vmask far = vf_less(vf_all(0.17), vf_abs(v));

    if (vm_any(far))
        deviance = vf_select(far, k * vf_log(k / mean) - excess, deviance);
    return deviance;
}

/*
 * ln(mean^k e^-mean / k!), for a whole k >= 0. `excess` is k - mean, which the caller may know
 * better than the difference of the two would say. The mean may be 0 only if k is.
 */
SIMD_INLINE vf vf_log_poisson_mass(vf k, vf mean, vf excess)
{
    vf rest = vf_stirling_error(k) + 0.5 * vf_log(2 * M_PI * k);
    return -vf_select(vf_less(k, vf_all(1)), mean, vf_poisson_deviance(k, mean, excess) + rest);
}

#endif
