/* e^(mu + sigma z), with z from the ziggurat. */
#include "dist/catalogue.h"
#include "math/scalar.h"
#include "sampling/ziggurat.h"

enum { MU, SIGMA };

struct lognormal {
    double mu, sigma;
};

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct lognormal law = *(const struct lognormal *)state;

    ziggurat_fill(block, 0, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_exp(law.mu + law.sigma * vf_load(out + i)));
}

static variate_status prepare(struct setup *setup)
{
    struct lognormal *law = SETUP_STATE(setup, struct lognormal);

    *law = (struct lognormal){setup_number(setup, MU), setup_number(setup, SIGMA)};
    setup->plan->sample = sample;
    TRY(setup_reach(setup, MU, scalar_times_exp(1, law->mu)));
    return setup_reach(setup, SIGMA, scalar_times_exp(1, law->mu + RARE_GAUSSIAN * law->sigma));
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
    .methods = {{.name = "ziggurat", .summary = "The exponential of a ziggurat Gaussian"}},
    .parameters = {[MU] = {PARAMETER("mu", "The mean of the logarithm"), ALIASES("meanlog"), FINITE,
                           DEFAULT(0)},
                   [SIGMA] = {PARAMETER("sigma", "The standard deviation of the logarithm"),
                              ALIASES("sdlog"), NOT_NEGATIVE, DEFAULT(1)}},
    .prepare = prepare,
};
