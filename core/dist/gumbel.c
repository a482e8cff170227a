/* The Gumbel for maxima, with CDF exp(-e^-x). */
#include "dist/catalogue.h"
#include "math/log.h"
#include "sampling/mapping.h"

enum { LOC, SPREAD };

SIMD_INLINE vf quantile(const void *state, vu draw)
{
    (void)state;
    return -vf_log(-vf_log(uniform_open(draw)));
}

TRANSFORM_SAMPLER(sample, quantile)

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return mapping_location_scale(setup, RARE_EXPONENTIAL);
}

const struct law dist_gumbel = {
    .about = {.name = "gumbel",
              .aliases = NAMES("gumbel-r"),
              .summary = "The Gumbel distribution of maxima",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("-ln(-ln U)")},
    .parameters = {[LOC] = LOCATION, [SPREAD] = SCALE},
    .prepare = prepare,
};
