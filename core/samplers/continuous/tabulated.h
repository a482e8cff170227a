/* Quantile tables for a law's `inverse`: one for each different set of shapes in its lists. */
#ifndef SAMPLERS_CONTINUOUS_TABULATED_H
#define SAMPLERS_CONTINUOUS_TABULATED_H

#include "kernel/entries.h"
#include "piecewise/smooth.h"
#include "samplers/continuous/quantile_lookup.h"

#define TABULATED_METHOD(what)                                                                     \
    {                                                                                              \
        .name = "inverse", .aliases = NAMES(INVERSE_ALIASES),                                      \
        .summary = "Inverse transform: a table of " what ", with the CDF within 1e-10 of U",       \
        .each = true, .quantile = true, .tabulated = true                                          \
    }

/* Builds the table for setup->entry. */
typedef variate_status tabulate_fn(struct setup *setup, struct quantile_table *table);

/* Changes parameters in place, so that those which can share a table become equal. */
typedef void reduce_fn(vf x[]);

/*
 * Plans `sample`, whose state is then for tabulated_fill. A table depends on the law's first
 * `shapes` parameters, as `reduce` leaves them.
 */
variate_status tabulated_prepare_reduced(struct setup *setup, size_t shapes, reduce_fn *reduce,
                                         tabulate_fn *tabulate, sample_fn *sample)
    SIMD_SYMBOL(tabulated_prepare_reduced);

/* The same, where it depends on them as they are. */
static inline variate_status tabulated_prepare(struct setup *setup, size_t shapes,
                                               tabulate_fn *tabulate, sample_fn *sample)
{
    return tabulated_prepare_reduced(setup, shapes, NULL, tabulate, sample);
}

/* Value i is its table's quantile of uniform i. */
sample_fn tabulated_fill SIMD_SYMBOL(tabulated_fill);

#endif
