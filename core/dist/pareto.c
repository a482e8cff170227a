/* The classical Pareto, with P(X > x) = (scale / x)^shape: scale e^(E / shape). */
#include "dist/catalogue.h"
#include "math/scalar.h"
#include "sampling/exponential.h"

enum { SHAPE, SPREAD };

struct pareto {
    double shape, scale;
};

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct pareto law = *(const struct pareto *)state;

    exponential_fill(NULL, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_times_exp(vf_all(law.scale), vf_load(out + i) / law.shape));
}

static variate_status prepare(struct setup *setup)
{
    struct pareto *law = SETUP_STATE(setup, struct pareto);

    *law = (struct pareto){setup_number(setup, SHAPE), setup_number(setup, SPREAD)};
    setup->plan->sample = sample;
    TRY(setup_bounds(setup, SPREAD, law->scale, INFINITY));
    return setup_reach(setup, SHAPE, scalar_times_exp(law->scale, RARE_EXPONENTIAL / law->shape));
}

const struct law dist_pareto = {
    .about = {.name = "pareto",
              .summary =
                  "The classical Pareto distribution, from scale upwards; NumPy's is this minus 1",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_METHOD("scale (1 - U)^(-1 / shape)")},
    .parameters = {[SHAPE] = {PARAMETER("shape", "The tail index"), ALIASES("a", "b", "alpha"),
                              POSITIVE, REQUIRED("3")},
                   [SPREAD] = {PARAMETER("scale", "The least value"), ALIASES("xm"), POSITIVE,
                               DEFAULT(1)}},
    .prepare = prepare,
};
