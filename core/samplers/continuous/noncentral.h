/*
 * What noncentrality adds to a chi-squared variable, whatever its degrees of freedom.
 *
 * That is 2N more degrees of freedom, for N Poisson with mean lambda / 2. Let the Poisson process's
 * first event come at an exponential time E. If E > lambda / 2, nothing is added. Otherwise what is
 * added has 2 degrees of freedom and noncentrality lambda - 2E: (Z1 + sqrt(lambda - 2E))^2 + Z2^2.
 */
#ifndef SAMPLERS_CONTINUOUS_NONCENTRAL_H
#define SAMPLERS_CONTINUOUS_NONCENTRAL_H

#include "samplers/continuous/gamma.h"

#define NONCENTRALITY                                                                              \
    {                                                                                              \
        PER_VALUE("noncentrality", "The sum of the squared means"), ALIASES("nonc", "nc", "ncp"),  \
            NOT_NEGATIVE, DEFAULT(0)                                                               \
    }

static inline bool noncentral_adds(struct operand lambdas, size_t count)
{
    return operand_meets(lambdas, count, DBL_TRUE_MIN, INFINITY);
}

/* In a law's `check`. */
static inline variate_status noncentral_check(struct setup *setup, size_t lambda)
{
    if (!setup_is_quantile(setup))
        return VARIATE_OK;
    FOR_ENTRIES (setup, x)
        if (entries_fail(setup, vf_less(vf_all(0), x[lambda])))
            return setup_refuse(
                setup, lambda,
                "%s is not allowed with method=%s: only the central law has a quantile",
                setup_show(setup, lambda).text, setup->law->methods[setup->method].name);
    return VARIATE_OK;
}

/* At most a block's worth. Reads 2 * ZIGGURAT_SUPPLIES + 1 supplies from `supply` on. */
void noncentral_fill(struct operand lambdas, const struct block *block, unsigned supply,
                     size_t count, double *out) SIMD_SYMBOL(noncentral_fill);

/* Rarely passed by the whole chi-squared variable, which is sub-gamma too. */
SIMD_INLINE vf noncentral_reach(vf df, vf lambda)
{
    return 2 * gamma_reach(df / 2) + lambda + sqrt(8 * RARE_EXPONENTIAL) * vf_sqrt(lambda);
}

#endif
