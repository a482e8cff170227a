/* e^(mu + sigma z), with z from the ziggurat or the normal quantile. */
#include "dist/catalogue.h"
#include "math/exp.h"
#include "sampling/entries.h"
#include "sampling/gaussian_quantile.h"
#include "sampling/ziggurat.h"

enum { MU, SIGMA };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct column mu = entries_column(block, MU), sigma = entries_column(block, SIGMA);

    if (*(const bool *)state)
        gaussian_quantile_fill(NULL, block, count, out);
    else
        ziggurat_fill(block, 0, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_exp(column_load(mu, i) + column_load(sigma, i) * vf_load(out + i)));
}

static variate_status prepare(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        TRY(entries_reach(setup, MU, vf_exp(x[MU])));
        TRY(entries_reach(setup, SIGMA, vf_exp(x[MU] + RARE_GAUSSIAN * x[SIGMA])));
    }
    *SETUP_STATE(setup, bool) = setup_is_quantile(setup);
    setup->plan->sample = sample;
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
    .prepare = prepare,
};
