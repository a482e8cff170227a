/* The Poisson and binomial quantiles: the least k whose CDF reaches U, to 1e-12 in the CDF. */
#ifndef SAMPLING_COUNT_QUANTILE_H
#define SAMPLING_COUNT_QUANTILE_H

#include "sampling/entries.h"

void count_quantile_poisson(struct column lambda, const struct block *block, size_t count,
                            double *out) SIMD_SYMBOL(count_quantile_poisson);

void count_quantile_binomial(struct column trials, struct column p, const struct block *block,
                             size_t count, double *out) SIMD_SYMBOL(count_quantile_binomial);

#endif
