/* The Rayleigh, with CDF 1 - exp(-x^2 / 2): sqrt(2E), for an exponential E. */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "samplers/continuous/exponential.h"

enum { SPREAD };

SIMD_INLINE vf of_draw(const void *state, vu draw)
{
    (void)state;
    return vf_sqrt(2 * exponential_of(draw));
}

TRANSFORM_SAMPLER(sample, of_draw)

SIMD_INLINE struct mapping mapping(const vf x[])
{
    return mapping_scaled(x[SPREAD]);
}

MAPPER(map, mapping)

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf z = vf_max(tails_standardize(value, vf_all(0), x[SPREAD]), vf_all(0));
    return tails_of_log_above(-0.5 * z * z);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    (void)x;
    return vf_sqrt(-2 * tails_log_above(chance));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x)
        TRY(entries_reach(setup, SPREAD, x[SPREAD] * sqrt(2 * RARE_EXPONENTIAL)));
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    mapping_set(setup, mapping, map);
    mapping_skip_identity(setup);
    return VARIATE_OK;
}

const struct law dist_rayleigh = {
    .about = {.name = "rayleigh",
              .summary = "The length of a pair of Gaussians",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("scale sqrt(-2 ln(1 - U))")},
    .parameters = {[SPREAD] = {PER_VALUE("scale", "The mode"), ALIASES("sigma"), NOT_NEGATIVE,
                               DEFAULT(1)}},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
