/* e^(mu + sigma z), with z from the ziggurat or the normal quantile. */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "math/exp.h"
#include "math/log_ratio.h"
#include "samplers/continuous/gaussian_quantile.h"
#include "samplers/continuous/ziggurat.h"

enum { MU, SIGMA, MEAN, SD };

#define PAIRS                                                                                      \
    "give mu and sigma, which describe the logarithm, or value-mean and value-sd, which describe " \
    "the values"

/* No z is larger: the ziggurat's tail ends below r + sqrt(2 ln 2^53), and the quantile sooner. */
#define LARGEST_Z 13.0

/* A value is unit e^(mu + sigma z). */
struct form {
    vf unit, mu, sigma;
};

/* With c = sd / mean, sigma^2 is ln(1 + c^2). A mean of 0 is one that was not given. */
SIMD_INLINE struct form form_of(const vf x[])
{
    if (!vm_any(vf_less(vf_all(0), x[MEAN])))
        return (struct form){vf_all(1), x[MU], x[SIGMA]};
    vf c = x[SD] / x[MEAN], variance = vf_log1p(c * c);
    vmask huge = vf_less(vf_all(0x1p500), c);

    if (vm_any(huge))
        variance = vf_select(huge, 2 * vf_log_ratio(x[SD], x[MEAN]), variance);
    return (struct form){x[MEAN], -0.5 * variance,
                         vf_select(vf_less(c, vf_all(0x1p-500)), c, vf_sqrt(variance))};
}

SIMD_INLINE vf value_of(struct form law, vf z)
{
    return vf_times_exp(law.unit, law.mu + law.sigma * z);
}

static void fill_gaussians(const void *state, const struct block *block, size_t count, double *out)
{
    if (*(const bool *)state)
        gaussian_quantile_fill(NULL, block, count, out);
    else
        ziggurat_fill(block, 0, count, out);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    struct form law = {0};

    fill_gaussians(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        if (i == 0 || block->operands->entries) {
            vf x[SD + 1];
            operands_load(block->operands->of, SD + 1, i, x);
            law = form_of(x);
        }
        vf_store(out + i, value_of(law, vf_load(out + i)));
    }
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

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    struct form law = form_of(x);
    vf median = vf_times_exp(law.unit, law.mu);
    vf z = vf_select(vf_less(vf_all(0), law.sigma),
                     (vf_log_ratio(value, law.unit) - law.mu) / law.sigma,
                     tails_standardize(value, median, vf_all(0)));

    return tails_gaussian(z);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    return value_of(form_of(x), tails_gaussian_quantile(chance));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status choose(struct setup *setup)
{
    if (!setup->given[MEAN] && !setup->given[SD])
        return VARIATE_OK;
    size_t given = setup->given[MEAN] ? MEAN : SD, other = MEAN + SD - given;
    if (setup->given[MU] || setup->given[SIGMA])
        return setup_refuse(setup, given, "%s and %s were both given; " PAIRS,
                            setup->arguments[setup->given[MU] ? MU : SIGMA].name,
                            setup->arguments[given].name);
    if (!setup->given[other])
        return setup_refuse(setup, other, "%s is missing; " PAIRS,
                            setup->law->parameters[other].about.name);
    setup->arguments[MU].name = setup->arguments[SIGMA].name = NULL;
    return VARIATE_OK;
}

static variate_status check(struct setup *setup)
{
    bool moments = setup->given[MEAN];

    FOR_ENTRIES (setup, x) {
        struct form law = form_of(x);
        TRY(entries_reach(setup, moments ? MEAN : MU, value_of(law, vf_all(0))));
        TRY(entries_reach(setup, moments ? SD : SIGMA, value_of(law, vf_all(RARE_GAUSSIAN))));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    *SETUP_STATE(setup, bool) = setup_is_quantile(setup);
    setup->plan->sample = sample;
    if (!setup->operands->entries && !setup->given[MEAN] &&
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
              .ambiguity = "it could describe the values or their logarithm; " PAIRS},
    .methods = {{.name = "ziggurat", .summary = "The exponential of a ziggurat Gaussian", IS_EACH},
                INVERSE_METHOD("the exponential of the normal quantile of U")},
    .parameters =
        {[MU] = {PER_VALUE("mu", "The mean of the logarithm"), ALIASES("meanlog"), FINITE,
                 DEFAULT(0)},
         [SIGMA] = {PER_VALUE("sigma", "The standard deviation of the logarithm"), ALIASES("sdlog"),
                    NOT_NEGATIVE, DEFAULT(1)},
         [MEAN] = {PER_VALUE("value-mean", "The mean of the values, in place of mu and sigma"),
                   POSITIVE},
         [SD] = {PER_VALUE("value-sd", "The standard deviation of the values, with value-mean"),
                 NOT_NEGATIVE}},
    .choose = choose,
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
