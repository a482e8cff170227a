/* The Weibull, with CDF 1 - exp(-(x / scale)^shape): scale E^(1 / shape), for an exponential E. */
#include "dist/catalogue.h"
#include "math/scalar.h"
#include "sampling/exponential.h"

enum { SHAPE, SPREAD };

struct weibull {
    double shape, scale;
};

/* Short passes overlap their long dependency chains better than one would. */
static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct weibull law = *(const struct weibull *)state;

    exponential_fill(NULL, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_log(vf_load(out + i)) / law.shape);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_times_exp(vf_all(law.scale), vf_load(out + i)));
}

static variate_status prepare(struct setup *setup)
{
    struct weibull *law = SETUP_STATE(setup, struct weibull);

    *law = (struct weibull){setup_number(setup, SHAPE), setup_number(setup, SPREAD)};
    setup->plan->sample = sample;
    TRY(setup_reach(setup, SPREAD, law->scale));
    return setup_reach(setup, SHAPE,
                       scalar_times_exp(law->scale, scalar_log(RARE_EXPONENTIAL) / law->shape));
}

const struct law dist_weibull = {
    .about = {.name = "weibull",
              .aliases = NAMES("weibull-min"),
              .summary = "The Weibull distribution",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_METHOD("scale (-ln(1 - U))^(1 / shape)")},
    .parameters = {[SHAPE] = {PARAMETER("shape", "The shape"), ALIASES("a", "c", "k"), POSITIVE,
                              REQUIRED("1.5")},
                   [SPREAD] = SCALE},
    .prepare = prepare,
};
