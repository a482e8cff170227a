/*
 * (X / df1) / (Y / df2), for chi-squared X and Y. The gammas' boosts are applied last, since at
 * small degrees of freedom X or Y may underflow where their ratio does not.
 */
#include "dist/catalogue.h"
#include "sampling/noncentral.h"

enum { DF1, DF2, LAMBDA };

struct ratio {
    struct gamma above, below;
    double lambda;
};

/* Adds the noncentral part of X, over a denominator given as its core and its logarithmic part. */
static void add_noncentral(const struct ratio *law, const struct block *block, size_t count,
                           const double *cores, const double *logs, double *out)
{
    SCRATCH(double, added);

    noncentral_fill(law->lambda, block, 2 * GAMMA_SUPPLIES, count, added);
    for (size_t i = 0; i < count; i += VLANES) {
        vf part = vf_load(added + i) / (2 * law->above.shape) * vf_load(cores + i);
        vf_store(out + i, vf_load(out + i) + vf_times_exp(part, vf_load(logs + i)));
    }
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct ratio law = *(const struct ratio *)state;
    SCRATCH(double, cores); /* These two describe df2 / Y. */
    SCRATCH(double, logs);
    SCRATCH(double, above_logs);

    gamma_cores(&law.above, block, 0, count, out);
    gamma_boosts(&law.above, block, 0, count, 1 / law.above.shape, above_logs);
    gamma_cores(&law.below, block, GAMMA_SUPPLIES, count, cores);
    gamma_boosts(&law.below, block, GAMMA_SUPPLIES, count, -1 / law.below.shape, logs);
    for (size_t i = 0; i < count; i += VLANES) {
        vf inverse = law.below.shape / vf_load(cores + i);
        vf x = vf_load(out + i) / law.above.shape * inverse;
        if (gamma_is_boosted(&law.above) || gamma_is_boosted(&law.below))
            x = vf_times_exp(x, vf_load(above_logs + i) + vf_load(logs + i));
        vf_store(cores + i, inverse);
        vf_store(out + i, x);
    }
    if (law.lambda > 0)
        add_noncentral(&law, block, count, cores, logs, out);
}

static variate_status prepare(struct setup *setup)
{
    struct ratio *law = SETUP_STATE(setup, struct ratio);

    /* At this many degrees of freedom X / df is exactly 1, as it is in the limit. */
    const double endless = 0x1p1000;
    double df1 = setup_number(setup, DF1), df2 = fmin(setup_number(setup, DF2), endless);
    double lambda = isinf(df1) ? 0 : setup_number(setup, LAMBDA);

    df1 = isinf(df1) ? endless : df1;
    *law = (struct ratio){gamma_of_shape(df1 / 2), gamma_of_shape(df2 / 2), lambda};
    setup->plan->sample = sample;

    double above = noncentral_reach(df1, lambda) / df1;
    TRY(setup_reach(setup, lambda > 1 ? LAMBDA : DF1, 4 * above));
    return setup_reach(setup, DF2, scalar_times_exp(above, gamma_log_inverse_reach(df2 / 2)));
}

const struct law dist_f = {
    .about = {.name = "f",
              .aliases = NAMES("noncentral-f", "ncf", "fisher-f"),
              .summary = "Fisher and Snedecor's F: a ratio of mean squares",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma-ratio",
                 .summary = "The ratio of two chi-squared variables, each over its df"}},
    .parameters = {[DF1] = {PARAMETER("df1", "The numerator's degrees of freedom"),
                            ALIASES("dfnum", "dfn"), POSITIVE_OR_INF, REQUIRED("5")},
                   [DF2] = {PARAMETER("df2", "The denominator's degrees of freedom"),
                            ALIASES("dfden", "dfd"), POSITIVE_OR_INF, REQUIRED("20")},
                   [LAMBDA] = NONCENTRALITY},
    .prepare = prepare,
};
