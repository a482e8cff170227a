/*
 * The triangular. On [0, 1] with its mode at c, the quantile is sqrt(U c) up to c, and
 * 1 - sqrt((1 - U)(1 - c)) from there on. Each side is measured from its own bound, for accuracy.
 */
#include "dist/catalogue.h"
#include "sampling/supply.h"

enum { LOW, MODE, HIGH };

/* The bounds are halved where their distance would overflow. */
struct triangle {
    double low, high, length;
    double before, after; /* The shares of the length on each side of the mode. */
};

SIMD_INLINE vf quantile(const void *state, vu draw)
{
    const struct triangle *law = state;
    vf u = uniform_open(draw);
    vmask rising = vf_less(u, vf_all(law->before));
    vf step = law->length * vf_sqrt(vf_select(rising, u * law->before, (1 - u) * law->after));
    return vf_select(rising, law->low + step, law->high - step);
}

TRANSFORM_SAMPLER(sample, quantile)

static variate_status prepare(struct setup *setup)
{
    struct triangle *law = SETUP_STATE(setup, struct triangle);
    struct plan *plan = setup->plan;
    double low = setup_number(setup, LOW), high = setup_number(setup, HIGH);

    TRY(setup_ordered(setup, LOW, HIGH, false));
    TRY(setup_ordered(setup, LOW, MODE, true));
    TRY(setup_ordered(setup, MODE, HIGH, true));
    TRY(setup_reach(setup, LOW, fabs(low)));
    TRY(setup_reach(setup, HIGH, fabs(high)));

    plan->sample = sample;
    plan->divisor = isinf(high - low) ? 0.5 : 1;
    double mode = setup_number(setup, MODE) * plan->divisor;
    law->low = low * plan->divisor;
    law->high = high * plan->divisor;
    law->length = law->high - law->low;
    law->before = (mode - law->low) / law->length;
    law->after = (law->high - mode) / law->length;
    return setup_bounds(setup, HIGH, low, high);
}

const struct law dist_triangular = {
    .about = {.name = "triangular",
              .aliases = NAMES("triangle"),
              .summary = "A density that rises straight from low to mode, and falls to high",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_METHOD("a square root on each side of the mode")},
    .parameters = {[LOW] = {PARAMETER("low", "The lower bound"), ALIASES("left", "min"), FINITE,
                            REQUIRED("0")},
                   [MODE] = {PARAMETER("mode", "The peak"), FINITE, REQUIRED("1")},
                   [HIGH] = {PARAMETER("high", "The upper bound"), ALIASES("right", "max"), FINITE,
                             REQUIRED("4")}},
    .prepare = prepare,
};
