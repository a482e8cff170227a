/* The method `alias` of a law of counts: a table of its masses, made at set-up. */
#ifndef SAMPLERS_COUNTS_COUNT_TABLE_H
#define SAMPLERS_COUNTS_COUNT_TABLE_H

#include "law/setup.h"
#include "simd/simd.h"

#define COUNT_TABLE_METHOD                                                                         \
    {                                                                                              \
        .name = "alias", .tabulated = true,                                                        \
        .summary = "Walker's alias table of the masses, where 65536 entries hold them"             \
    }

/* mass(k + 1) / mass(k). Across an end of the support it is 0 going up, or else not finite. */
typedef double mass_ratio_fn(const struct setup *setup, double k);

/*
 * Under that method, replaces the plan's sampler, unless the law is too wide for a table. The law
 * has one mode, and `start` is a possible count at it or near it.
 */
variate_status count_table_prepare(struct setup *setup, mass_ratio_fn *ratio, double start)
    SIMD_SYMBOL(count_table_prepare);

#endif
