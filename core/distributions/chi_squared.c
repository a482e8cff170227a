/* Twice a gamma of shape df / 2, plus what the noncentrality adds. */
#include "distributions/catalogue.h"
#include "samplers/beta/log_f_law.h"
#include "samplers/continuous/noncentral.h"

enum { DF, LAMBDA };

SIMD_INLINE vf shape_of(const vf x[])
{
    return vf_abs(x[DF]) / 2; /* -0 would turn the boost upside down. */
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand lambda = entries_operand(block, LAMBDA);
    SCRATCH(double, room);

    (void)state;
    gamma_fill(entries_derive(block, count, room, shape_of), OPERAND_OF(2), OPERAND_OF(1), block, 0,
               count, out);
    if (!noncentral_adds(lambda, count))
        return;
    noncentral_fill(lambda, block, GAMMA_SUPPLIES, count, room);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_load(out + i) + vf_load(room + i));
}

SIMD_INLINE struct log_f_shapes shapes_of(const vf x[])
{
    return (struct log_f_shapes){shape_of(x), vf_all(INFINITY)};
}

SIMD_INLINE vf value_of(const vf x[], vf y)
{
    return vf_times_exp(x[DF], y);
}

SIMD_INLINE vf y_of(const vf x[], vf value)
{
    return incomplete_log_quotient(value, vf_all(1), x[DF], vf_all(1));
}

LOG_F_DIRECT(shapes_of, value_of, y_of)
LOG_F_INVERSE(value_of)

static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    TRY(gamma_tables_check(setup, DF));
    return gamma_tables_log(setup, DF, setup_number(setup, DF) / 2, table);
}

static variate_status check(struct setup *setup)
{
    TRY(noncentral_check(setup, LAMBDA));
    FOR_ENTRIES (setup, x) {
        if (!setup->given[LAMBDA] && entries_fail(setup, vf_at_most(x[DF], vf_all(0))))
            return setup_refuse(setup, DF, "%s is not allowed without a noncentrality",
                                setup_show(setup, DF).text);
        vf reach = noncentral_reach(x[DF], x[LAMBDA]);
        TRY(entries_reach(setup, LAMBDA, vf_select(vf_less(x[DF], x[LAMBDA]), reach, vf_all(0))));
        TRY(entries_reach(setup, DF, reach));
    }
    return log_f_check(setup, DF);
}

static variate_status prepare(struct setup *setup)
{
    if (setup_is_direct(setup))
        return log_f_prepare_direct(setup, sample_direct);
    if (setup_is_quantile(setup))
        return tabulated_prepare(setup, DF + 1, tabulate, sample_inverse);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_chi_squared = {
    .about = {.name = "chi-squared",
              .aliases = NAMES("chisquare", "chi2", "chisq", "noncentral-chisquare",
                               "noncentral-chi-squared", "ncx2"),
              .summary = "A sum of df squared Gaussians",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma",
                 .summary = "Twice a gamma, plus two squared Gaussians if noncentral"},
                EACH_METHOD("Twice a gamma, plus two squared Gaussians if noncentral"),
                TABULATED_METHOD("the logarithm"),
                LOG_F_METHOD},
    .parameters = {[DF] = {PER_VALUE("df", "The degrees of freedom"), ALIASES("dof"),
                           DOMAIN(VARIATE_REAL, 0, DBL_MAX,
                                  "a finite number above 0, or 0 with a noncentrality"),
                           REQUIRED("4")},
                   [LAMBDA] = NONCENTRALITY},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
