/* The Gumbel for maxima, with CDF exp(-e^-x). */
#include "distributions/catalogue.h"
#include "kernel/logs.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "math/log.h"

enum { LOC, SPREAD };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);

    (void)state;
    supply_uniforms(block, count, draws);
    logs_of(draws, count, uniform_open, -1, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, -vf_log(vf_load(out + i)));
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    return tails_of_log_below(-vf_exp(-tails_standardize(value, x[LOC], x[SPREAD])));
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    (void)x;
    return -tails_log(-tails_log_below(chance));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status check(struct setup *setup)
{
    return mapping_check_location_scale(setup, RARE_EXPONENTIAL);
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    mapping_set_location_scale(setup);
    return VARIATE_OK;
}

const struct law dist_gumbel = {
    .about = {.name = "gumbel",
              .aliases = NAMES("gumbel-r"),
              .summary = "The Gumbel distribution of maxima",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("-ln(-ln U)")},
    .parameters = {[LOC] = LOCATION, [SPREAD] = SCALE},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
