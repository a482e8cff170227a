/* The weights of categories: one list for all values, or a row for each. */
#ifndef SAMPLERS_PICKS_WEIGHTS_H
#define SAMPLERS_PICKS_WEIGHTS_H

#include "law/setup.h"
#include "simd/simd.h"

/* ROW_WEIGHTS comes straight after it. */
#define CATEGORY_WEIGHTS                                                                           \
    {                                                                                              \
        PARAMETER("weights", "The weight of each category; they need not add up to 1"),            \
            ALIASES("p", "pvals", "prob", "probs", "probabilities"), WEIGHTS,                      \
            .about.example = "1,2,3,4"                                                             \
    }

/* Refuses unless just one of the two is given. */
variate_status weights_choose(struct setup *setup, size_t weights) SIMD_SYMBOL(weights_choose);

/* The power of two that takes the largest weight to about 2^900, or as near as any does. */
double weights_unit(const double *weights, size_t count) SIMD_SYMBOL(weights_unit);

/*
 * For each category, the sum up to and including it, and the sum of those after it, in that unit.
 * Each runs from its own end, so that a small one is precise.
 */
void weights_below(const double *weights, size_t count, double unit, double *sums)
    SIMD_SYMBOL(weights_below);
void weights_above(const double *weights, size_t count, double unit, double *sums)
    SIMD_SYMBOL(weights_above);

#endif
