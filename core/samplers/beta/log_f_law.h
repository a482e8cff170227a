/*
 * What makes a law from log_f.h's y. With `x` as in entries.h, the law's file gives
 *
 *     SIMD_INLINE struct log_f_shapes shapes_of(const vf x[]) { ... }
 *     SIMD_INLINE vf value_of(const vf x[], vf y) { ... }     which rises with y
 *     SIMD_INLINE vf y_of(const vf x[], vf value) { ... }     its inverse, infinite past the ends
 */
#ifndef SAMPLERS_BETA_LOG_F_LAW_H
#define SAMPLERS_BETA_LOG_F_LAW_H

#include "samplers/beta/incomplete.h"
#include "samplers/beta/log_f_quantile.h"
#include "samplers/continuous/gamma_tables.h"
#include "samplers/continuous/tabulated.h"

struct log_f_shapes {
    vf a, b;
};

#define LOG_F_METHOD DIRECT_METHOD("a root of the incomplete beta or gamma function")

/* Defines `tails`, `quantile` and `sample_direct`. */
#define LOG_F_DIRECT(shapes_of, value_of, y_of)                                                    \
    SIMD_INLINE struct tails tails_at(const vf x[], vf value)                                      \
    {                                                                                              \
        return log_f_tails(shapes_of(x).a, shapes_of(x).b, y_of(x, value));                        \
    }                                                                                              \
    SIMD_INLINE vf value_at(const vf x[], struct tails chance)                                     \
    {                                                                                              \
        return value_of(x, log_f_quantile(shapes_of(x).a, shapes_of(x).b, chance));                \
    }                                                                                              \
    TAILS_FUNCTION(tails, tails_at)                                                                \
    QUANTILE_FUNCTION(quantile, value_at)                                                          \
    QUANTILE_SAMPLER(sample_direct, quantile)

/* Defines `sample_inverse`, for tables of y. */
#define LOG_F_INVERSE(value_of)                                                                    \
    static void sample_inverse(const void *state, const struct block *block, size_t count,         \
                               double *out)                                                        \
    {                                                                                              \
        tabulated_fill(state, block, count, out);                                                  \
        for (size_t i = 0; i < count; i += VLANES) {                                               \
            vf x[OPERANDS_MOST];                                                                   \
            entries_load(block->operands, i, x);                                                   \
            vf_store(out + i, value_of(x, vf_load(out + i)));                                      \
        }                                                                                          \
    }

static inline variate_status log_f_prepare_direct(struct setup *setup, sample_fn *sample)
{
    setup->plan->sample = sample;
    setup->plan->block_cost *= 5;
    return VARIATE_OK;
}

/* In a law's `check`: with no table, refuses a shape or degrees of freedom too small for log_f. */
static inline variate_status log_f_check(struct setup *setup, size_t shape)
{
    if (!setup_is_direct(setup))
        return VARIATE_OK;
    FOR_ENTRIES (setup, x)
        if (entries_fail(setup, vf_less(x[shape], vf_all(2 * LOG_F_LEAST_SHAPE))))
            return setup_refuse(
                setup, shape, "%s is not allowed with method=%s: it must be at least 1e-60",
                setup_show(setup, shape).text, setup->law->methods[setup->method].name);
    return VARIATE_OK;
}

/* A beta's distance from its nearer end, which is 0 where `low`. Near 1, that keeps the digits. */
SIMD_INLINE vf log_f_share(struct log_f_shapes shapes, vf y, vmask *low)
{
    vf odds = incomplete_times_exp(shapes.a, vf_all(1), shapes.b, y);

    *low = vf_less(odds, vf_all(1));
    return vf_select(*low, odds, vf_all(1)) / (1 + odds);
}

#endif
