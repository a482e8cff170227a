/* The power law on [0, 1], with density a x^(a - 1): U^(1 / a). */
#include "dist/catalogue.h"
#include "math/exp.h"
#include "sampling/supply.h"

enum { A };

SIMD_INLINE vf quantile(const void *state, vu draw)
{
    return vf_exp(vf_log(uniform_open(draw)) / *(const double *)state);
}

TRANSFORM_SAMPLER(sample, quantile)

static variate_status prepare(struct setup *setup)
{
    *SETUP_STATE(setup, double) = setup_number(setup, A);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_power = {
    .about = {.name = "power",
              .aliases = NAMES("powerlaw"),
              .summary = "Density a x^(a - 1) on [0, 1]",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_METHOD("U^(1 / a)")},
    .parameters = {[A] = {PARAMETER("a", "The exponent plus 1"), ALIASES("shape"), POSITIVE,
                          REQUIRED("3")}},
    .prepare = prepare,
};
