/* The quantiles of the laws of counts.h: the least value whose CDF reaches a chance. */
#ifndef SAMPLERS_COUNTS_COUNT_QUANTILE_H
#define SAMPLERS_COUNTS_COUNT_QUANTILE_H

#include "samplers/counts/count_tails.h"

/* To about 1e-11 of the nearer tail, however small it is. */
vf count_quantile(const struct counts *law, struct tails chance) SIMD_SYMBOL(count_quantile);

/* Defines a law's `tails` and `quantile`, from the struct counts that counts_of(x) gives. */
#define COUNT_TAILS_AND_QUANTILE(counts_of)                                                        \
    SIMD_INLINE struct tails tails_at(const vf x[], vf value)                                      \
    {                                                                                              \
        struct counts law = counts_of(x);                                                          \
        return count_tails(&law, value);                                                           \
    }                                                                                              \
    SIMD_INLINE vf value_at(const vf x[], struct tails chance)                                     \
    {                                                                                              \
        struct counts law = counts_of(x);                                                          \
        return count_quantile(&law, chance);                                                       \
    }                                                                                              \
    TAILS_FUNCTION(tails, tails_at)                                                                \
    QUANTILE_FUNCTION(quantile, value_at)

/* Value i is the quantile of uniform i, to 1e-12 in the CDF. */
void count_quantile_poisson(struct operand lambda, const struct block *block, size_t count,
                            double *out) SIMD_SYMBOL(count_quantile_poisson);

void count_quantile_binomial(struct operand trials, struct operand p, const struct block *block,
                             size_t count, double *out) SIMD_SYMBOL(count_quantile_binomial);

#endif
