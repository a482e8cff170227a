/* e^(mu + sigma z), with z from the ziggurat or the normal quantile. */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "math/exp.h"
#include "samplers/continuous/gaussian_quantile.h"
#include "samplers/continuous/ziggurat.h"

enum { MU, SIGMA };

/* No z is larger: the ziggurat's tail ends below r + sqrt(2 ln 2^53), and the quantile sooner. */
#define LARGEST_Z 13.0

static void fill_gaussians(const void *state, const struct block *block, size_t count, double *out)
{
    if (*(const bool *)state)
        gaussian_quantile_fill(NULL, block, count, out);
    else
        ziggurat_fill(block, 0, count, out);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand mu = entries_operand(block, MU), sigma = entries_operand(block, SIGMA);

    fill_gaussians(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_exp(operand_load(mu, i) + operand_load(sigma, i) * vf_load(out + i)));
}

/* The same for single numbers that suit vf_exp_moderate, whose halves overlap better apart. */
static void sample_moderate(const void *state, const struct block *block, size_t count, double *out)
{
    const vf mu = operand_load(entries_operand(block, MU), 0);
    const vf sigma = operand_load(entries_operand(block, SIGMA), 0);
    SCRATCH(double, powers);

    fill_gaussians(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf n;
        vf_store(out + i, vf_exp_remainder(mu + sigma * vf_load(out + i), &n));
        vf_store(powers + i, vf_power_of_two(n));
    }
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, (1 + vf_expm1_small(vf_load(out + i))) * vf_load(powers + i));
}

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        TRY(entries_reach(setup, MU, vf_exp(x[MU])));
        TRY(entries_reach(setup, SIGMA, vf_exp(x[MU] + RARE_GAUSSIAN * x[SIGMA])));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    *SETUP_STATE(setup, bool) = setup_is_quantile(setup);
    setup->plan->sample = sample;
    if (!setup->operands->entries &&
        fabs(setup_number(setup, MU)) + LARGEST_Z * setup_number(setup, SIGMA) <= EXP_MODERATE) {
        setup->plan->sample = sample_moderate;
        mapping_skip_identity(setup);
    }
    return VARIATE_OK;
}

const struct law dist_lognormal = {
    .about = {.name = "lognormal",
              .aliases = NAMES("lognorm", "lnorm"),
              .summary = "A variable whose logarithm is Gaussian",
              .dtype = VARIATE_F64,
              .ambiguous = NAMES("mean", "sd", "std", "stdev", "stddev", "loc", "location", "scale",
                                 "median", "var", "variance"),
              .ambiguity = "it could describe the values or their logarithm; give mu and sigma, "
                           "which describe the logarithm"},
    .methods = {{.name = "ziggurat", .summary = "The exponential of a ziggurat Gaussian", IS_EACH},
                INVERSE_METHOD("the exponential of the normal quantile of U")},
    .parameters = {[MU] = {PER_VALUE("mu", "The mean of the logarithm"), ALIASES("meanlog"), FINITE,
                           DEFAULT(0)},
                   [SIGMA] = {PER_VALUE("sigma", "The standard deviation of the logarithm"),
                              ALIASES("sdlog"), NOT_NEGATIVE, DEFAULT(1)}},
    .check = check,
    .prepare = prepare,
};
