/*
 * (X / df1) / (Y / df2), for chi-squared X and Y. The gammas' boosts are applied last, since at
 * small degrees of freedom X or Y may underflow where their ratio does not.
 */
#include "distributions/catalogue.h"
#include "samplers/beta/log_f_law.h"
#include "samplers/continuous/noncentral.h"

enum { DF1, DF2, LAMBDA };

/* An infinite df1 leaves X / df1 = 1, whatever the noncentrality. */
SIMD_INLINE vf df1_of(const vf x[])
{
    return vf_select(vf_less(vf_all(DBL_MAX), x[DF1]), vf_all(2 * GAMMA_ENDLESS), x[DF1]);
}

SIMD_INLINE vf lambda_of(const vf x[])
{
    return vf_select(vf_less(vf_all(DBL_MAX), x[DF1]), vf_all(0), x[LAMBDA]);
}

SIMD_INLINE vf above_of(const vf x[])
{
    return df1_of(x) / 2;
}

SIMD_INLINE vf below_of(const vf x[])
{
    return vf_min(x[DF2] / 2, vf_all(GAMMA_ENDLESS));
}

/* Adds the noncentral part of X, over a denominator given as its core and its logarithmic part. */
OWN_FRAME void add_noncentral(struct operand above, const struct block *block, size_t count,
                              const double *cores, const double *logs, double *out)
{
    SCRATCH(double, added);
    SCRATCH(double, room);
    const struct operand lambda = entries_derive(block, count, room, lambda_of);

    if (!noncentral_adds(lambda, count))
        return;
    noncentral_fill(lambda, block, 2 * GAMMA_SUPPLIES, count, added);
    for (size_t i = 0; i < count; i += VLANES) {
        vf part = vf_load(added + i) / (2 * operand_load(above, i)) * vf_load(cores + i);
        vf_store(out + i, vf_load(out + i) + vf_times_exp(part, vf_load(logs + i)));
    }
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, cores); /* These two describe df2 / Y. */
    SCRATCH(double, logs);
    SCRATCH(double, above_logs);
    SCRATCH(double, rooms[2]);
    const struct operand above = entries_derive(block, count, rooms[0], above_of);
    const struct operand below = entries_derive(block, count, rooms[1], below_of);
    const bool boosted = gamma_is_boosted(above, count) || gamma_is_boosted(below, count);

    (void)state;
    gamma_cores(above, block, 0, count, out);
    gamma_boosts(above, OPERAND_OF(1), block, 0, count, above_logs);
    gamma_cores(below, block, GAMMA_SUPPLIES, count, cores);
    gamma_boosts(below, OPERAND_OF(-1), block, GAMMA_SUPPLIES, count, logs);
    for (size_t i = 0; i < count; i += VLANES) {
        vf inverse = operand_load(below, i) / vf_load(cores + i);
        vf x = vf_load(out + i) / operand_load(above, i) * inverse;
        if (boosted)
            x = vf_times_exp(x, vf_load(above_logs + i) + vf_load(logs + i));
        vf_store(cores + i, inverse);
        vf_store(out + i, x);
    }
    add_noncentral(above, block, count, cores, logs, out);
}

SIMD_INLINE struct log_f_shapes shapes_of(const vf x[])
{
    return (struct log_f_shapes){x[DF1] / 2, x[DF2] / 2};
}

SIMD_INLINE vf value_of(const vf x[], vf y)
{
    (void)x;
    return vf_exp(y);
}

SIMD_INLINE vf y_of(const vf x[], vf value)
{
    (void)x;
    return incomplete_log_quotient(value, vf_all(1), vf_all(1), vf_all(1));
}

LOG_F_DIRECT(shapes_of, value_of, y_of)
LOG_F_INVERSE(value_of)

static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    double shapes[DF2 + 1];

    for (size_t df = DF1; df <= DF2; df++) {
        if (isfinite(setup_number(setup, df)))
            TRY(gamma_tables_check(setup, df));
        shapes[df] = fmin(setup_number(setup, df) / 2, LOG_F_ENDLESS);
    }
    return gamma_tables_logit(setup, DF1, shapes[DF1], shapes[DF2], table);
}

static variate_status check(struct setup *setup)
{
    TRY(noncentral_check(setup, LAMBDA));
    TRY(log_f_check(setup, DF1));
    TRY(log_f_check(setup, DF2));
    FOR_ENTRIES (setup, x) {
        vf lambda = lambda_of(x), above = noncentral_reach(df1_of(x), lambda) / df1_of(x);
        TRY(entries_reach(setup, LAMBDA,
                          vf_select(vf_less(vf_all(1), lambda), 4 * above, vf_all(0))));
        TRY(entries_reach(setup, DF1, 4 * above));
        TRY(entries_reach(setup, DF2, vf_times_exp(above, gamma_log_inverse_reach(below_of(x)))));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    if (setup_is_direct(setup))
        return log_f_prepare_direct(setup, sample_direct);
    if (setup_is_quantile(setup))
        return tabulated_prepare(setup, DF2 + 1, tabulate, sample_inverse);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_f = {
    .about = {.name = "f",
              .aliases = NAMES("noncentral-f", "ncf", "fisher-f"),
              .summary = "Fisher and Snedecor's F: a ratio of mean squares",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma-ratio",
                 .summary = "The ratio of two chi-squared variables, each over its df"},
                EACH_METHOD("The ratio of two chi-squared variables, each over its df"),
                TABULATED_METHOD("the logarithm"),
                LOG_F_METHOD},
    .parameters = {[DF1] = {PER_VALUE("df1", "The numerator's degrees of freedom"),
                            ALIASES("dfnum", "dfn"), POSITIVE_OR_INF, REQUIRED("5")},
                   [DF2] = {PER_VALUE("df2", "The denominator's degrees of freedom"),
                            ALIASES("dfden", "dfd"), POSITIVE_OR_INF, REQUIRED("20")},
                   [LAMBDA] = NONCENTRALITY},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
