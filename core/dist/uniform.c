/* The uniform on [low, high): low + (high - low) U, kept below high after rounding. */
#include "dist/catalogue.h"
#include "sampling/supply.h"

enum { LOW, HIGH };

SIMD_INLINE vf quantile(const void *state, vu draw)
{
    (void)state;
    return uniform_open(draw);
}

TRANSFORM_SAMPLER(sample, quantile)

static variate_status prepare(struct setup *setup)
{
    double low = setup_number(setup, LOW), high = setup_number(setup, HIGH);

    TRY(setup_ordered(setup, LOW, HIGH, false));
    TRY(setup_reach(setup, LOW, fabs(low)));
    TRY(setup_reach(setup, HIGH, fabs(high)));
    setup->plan->sample = sample;
    setup_span(setup, low, high);
    return setup_bounds(setup, HIGH, low, nextafter(high, low));
}

const struct law dist_uniform = {
    .about = {.name = "uniform",
              .aliases = NAMES("random", "unif"),
              .summary = "Uniform on [low, high)",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_METHOD("low + (high - low) U")},
    .parameters = {[LOW] = {PARAMETER("low", "The lower bound, included"), ALIASES("min"), FINITE,
                            DEFAULT(0)},
                   [HIGH] = {PARAMETER("high", "The upper bound, excluded"), ALIASES("max"), FINITE,
                             DEFAULT(1)}},
    .prepare = prepare,
};
