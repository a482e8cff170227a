/* Checks a covariance matrix, and factors its correlation matrix. */
#ifndef SAMPLING_COVARIANCE_H
#define SAMPLING_COVARIANCE_H

#include "law/setup.h"
#include "math/cholesky.h"

/* `parameter` is a square matrix; `factor` has its size, and room. A refusal names the entry. */
variate_status covariance_factor(const struct setup *setup, size_t parameter,
                                 struct cholesky *factor) SIMD_SYMBOL(covariance_factor);

#endif
