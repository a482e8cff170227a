/* The inverse gamma, with density x^(-shape - 1) e^(-scale / x): scale over a standard gamma. */
#include "distributions/catalogue.h"
#include "samplers/beta/log_f_law.h"
#include "samplers/continuous/gamma.h"

enum { SHAPE, SPREAD };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand shape = entries_operand(block, SHAPE),
                         scale = entries_operand(block, SPREAD);
    const bool boosted = gamma_is_boosted(shape, count);
    SCRATCH(double, logs);

    (void)state;
    gamma_cores(shape, block, 0, count, out);
    if (boosted)
        gamma_boosts(shape, OPERAND_OF(-1), block, 0, count, logs);
    for (size_t i = 0; i < count; i += VLANES) {
        vf above = operand_load(scale, i);
        vf_store(out + i,
                 (boosted ? vf_times_exp(above, vf_load(logs + i)) : above) / vf_load(out + i));
    }
}

SIMD_INLINE struct log_f_shapes shapes_of(const vf x[])
{
    return (struct log_f_shapes){vf_all(INFINITY), x[SHAPE]};
}

SIMD_INLINE vf value_of(const vf x[], vf y)
{
    return incomplete_times_exp(vf_all(1), x[SPREAD], x[SHAPE], y);
}

SIMD_INLINE vf y_of(const vf x[], vf value)
{
    return incomplete_log_quotient(value, x[SHAPE], x[SPREAD], vf_all(1));
}

LOG_F_DIRECT(shapes_of, value_of, y_of)
LOG_F_INVERSE(value_of)

static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    TRY(gamma_tables_check(setup, SHAPE));
    return gamma_tables_logit(setup, SHAPE, LOG_F_ENDLESS, setup_number(setup, SHAPE), table);
}

static variate_status check(struct setup *setup)
{
    TRY(log_f_check(setup, SHAPE));
    FOR_ENTRIES (setup, x) {
        vf large = vf_max(x[SHAPE], vf_all(1)), small = vf_min(x[SHAPE], vf_all(1));
        vf log_factor = gamma_log_inverse_reach(x[SHAPE]);

        TRY(entries_reach(setup, SPREAD, x[SPREAD] / large));
        TRY(entries_reach(setup, SHAPE, vf_times_exp(x[SPREAD] / large, log_factor) / small));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    if (setup_is_direct(setup))
        return log_f_prepare_direct(setup, sample_direct);
    if (setup_is_quantile(setup))
        return tabulated_prepare(setup, SHAPE + 1, tabulate, sample_inverse);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_inverse_gamma = {
    .about = {.name = "inverse-gamma",
              .aliases = NAMES("invgamma"),
              .summary = "scale over a standard gamma, with mean scale / (shape - 1)",
              .dtype = VARIATE_F64,
              .ambiguous = NAMES("rate"),
              .ambiguity = "it could be the scale or one over it; give scale, which multiplies "
                           "the values"},
    .methods = {{.name = "marsaglia-tsang", .summary = "scale over Marsaglia and Tsang's gamma"},
                EACH_METHOD("scale over Marsaglia and Tsang's gamma"),
                TABULATED_METHOD("the logarithm"),
                LOG_F_METHOD},
    .parameters = {[SHAPE] = {PER_VALUE("shape", "The shape"), ALIASES("a", "alpha"), POSITIVE,
                              REQUIRED("3")},
                   [SPREAD] = SCALE},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
