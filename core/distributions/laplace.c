/* The Laplace, with density e^-|x| / 2. */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "math/log.h"

enum { LOC, SPREAD };

SIMD_INLINE vf of_draw(const void *state, vu draw)
{
    vf centred = uniform_centred(draw);
    (void)state;
    return vf_flip(-vf_log(1 - 2 * vf_abs(centred)), (vu)centred);
}

TRANSFORM_SAMPLER(sample, of_draw)

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf z = tails_standardize(value, x[LOC], x[SPREAD]);
    return tails_symmetric(z, 0.5 * vf_exp(-vf_abs(z)));
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    (void)x;
    return tails_signed(chance, -tails_log(2 * tails_nearer(chance)));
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

const struct law dist_laplace = {
    .about = {.name = "laplace",
              .aliases = NAMES("double-exponential"),
              .summary = "The Laplace, or double exponential, distribution",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("ln 2U below the median, and -ln 2(1 - U) above it")},
    .parameters = {[LOC] = LOCATION, [SPREAD] = SCALE},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
