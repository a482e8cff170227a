/* The inverse gamma, with density x^(-shape - 1) e^(-scale / x): scale over a standard gamma. */
#include "distributions/catalogue.h"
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

static variate_status check(struct setup *setup)
{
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
                EACH_METHOD("scale over Marsaglia and Tsang's gamma")},
    .parameters = {[SHAPE] = {PER_VALUE("shape", "The shape"), ALIASES("a", "alpha"), POSITIVE,
                              REQUIRED("3")},
                   [SPREAD] = SCALE},
    .check = check,
    .prepare = prepare,
};
