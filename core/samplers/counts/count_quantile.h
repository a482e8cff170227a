/* The Poisson and binomial quantiles: the least k whose CDF reaches U, to 1e-12 in the CDF. */
#ifndef SAMPLERS_COUNTS_COUNT_QUANTILE_H
#define SAMPLERS_COUNTS_COUNT_QUANTILE_H

#include "kernel/entries.h"

void count_quantile_poisson(struct operand lambda, const struct block *block, size_t count,
                            double *out) SIMD_SYMBOL(count_quantile_poisson);

void count_quantile_binomial(struct operand trials, struct operand p, const struct block *block,
                             size_t count, double *out) SIMD_SYMBOL(count_quantile_binomial);

#endif
