/* The Cauchy, with density 1 / (pi (1 + x^2)). Its size passes x with a chance of 2 / (pi x). */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "math/trig.h"

enum { LOC, SPREAD };

SIMD_INLINE vf of_draw(const void *state, vu draw)
{
    (void)state;
    return vf_tan_pi(uniform_centred(draw));
}

TRANSFORM_SAMPLER(sample, of_draw)

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf z = tails_standardize(value, x[LOC], x[SPREAD]);
    return tails_symmetric(z, vf_atan(vf_min(1 / vf_abs(z), vf_all(DBL_MAX))) * M_1_PI);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    vf nearer = tails_nearer(chance);
    vmask far = vf_less(nearer, vf_all(0.25));
    vf tangent = vf_tan_pi(vf_select(far, nearer, 0.5 - nearer));

    (void)x;
    return tails_signed(chance, vf_select(far, 1 / tangent, tangent));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status check(struct setup *setup)
{
    return mapping_check_location_scale(setup, M_2_PI * 1e15);
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    mapping_set_location_scale(setup);
    return VARIATE_OK;
}

const struct law dist_cauchy = {
    .about = {.name = "cauchy",
              .aliases = NAMES("standard-cauchy", "lorentz"),
              .summary = "The Cauchy distribution, which has no mean",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("tan(pi (U - 1/2))")},
    .parameters = {[LOC] = LOCATION, [SPREAD] = SCALE},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
