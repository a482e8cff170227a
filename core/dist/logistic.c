/*
 * The logistic, with CDF 1 / (1 + e^-x). The size of ln(U / (1 - U)) is ln(1 + 2c / (1/2 - c)),
 * for c = |U - 1/2|, which is accurate near 0 too.
 */
#include "dist/catalogue.h"
#include "math/log.h"
#include "sampling/mapping.h"

enum { LOC, SPREAD };

SIMD_INLINE vf quantile(const void *state, vu draw)
{
    vf centred = uniform_centred(draw), c = vf_abs(centred);
    (void)state;
    return vf_flip(vf_log1p(2 * c / (0.5 - c)), (vu)centred);
}

TRANSFORM_SAMPLER(sample, quantile)

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return mapping_location_scale(setup, RARE_EXPONENTIAL + M_LN2);
}

const struct law dist_logistic = {
    .about = {.name = "logistic",
              .aliases = NAMES("logis"),
              .summary = "The logistic distribution",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("ln(U / (1 - U))")},
    .parameters = {[LOC] = LOCATION, [SPREAD] = SCALE},
    .prepare = prepare,
};
