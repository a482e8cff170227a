/* The Rayleigh, with CDF 1 - exp(-x^2 / 2): sqrt(2E), for an exponential E. */
#include "dist/catalogue.h"
#include "sampling/exponential.h"

enum { SPREAD };

SIMD_INLINE vf quantile(const void *state, vu draw)
{
    (void)state;
    return vf_sqrt(2 * exponential_of(draw));
}

TRANSFORM_SAMPLER(sample, quantile)

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    setup->plan->scale = setup_number(setup, SPREAD);
    return setup_reach(setup, SPREAD, setup->plan->scale * sqrt(2 * RARE_EXPONENTIAL));
}

const struct law dist_rayleigh = {
    .about = {.name = "rayleigh",
              .summary = "The length of a pair of Gaussians",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_METHOD("scale sqrt(-2 ln(1 - U))")},
    .parameters = {[SPREAD] = {PARAMETER("scale", "The mode"), ALIASES("sigma"), NOT_NEGATIVE,
                               DEFAULT(1)}},
    .prepare = prepare,
};
