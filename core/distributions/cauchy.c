/* The Cauchy, with density 1 / (pi (1 + x^2)). Its size passes x with a chance of 2 / (pi x). */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "math/trig.h"

enum { LOC, SPREAD };

SIMD_INLINE vf quantile(const void *state, vu draw)
{
    (void)state;
    return vf_tan_pi(uniform_centred(draw));
}

TRANSFORM_SAMPLER(sample, quantile)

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
};
