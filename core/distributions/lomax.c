/* The Lomax, with P(X > x) = (1 + x / scale)^-shape: scale (e^(E / shape) - 1), exact near 0. */
#include "distributions/catalogue.h"
#include "samplers/continuous/exponential.h"
#include "samplers/continuous/extremes.h"

enum { SHAPE, SPREAD };

SIMD_INLINE vf standard(vf exponential, vf shape)
{
    return extremes_bend(vf_all(1), exponential / shape);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand shape = entries_operand(block, SHAPE),
                         scale = entries_operand(block, SPREAD);

    exponential_fill(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i,
                 operand_load(scale, i) * standard(vf_load(out + i), operand_load(shape, i)));
}

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        vf reach = standard(vf_all(RARE_EXPONENTIAL), x[SHAPE]);
        TRY(entries_reach(setup, SHAPE, reach * vf_min(x[SPREAD], vf_all(1))));
        TRY(entries_reach(setup, SPREAD, reach * x[SPREAD]));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_lomax = {
    .about = {.name = "lomax",
              .aliases = NAMES("pareto2"),
              .summary = "A Pareto distribution moved to start at 0; NumPy's pareto",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("scale ((1 - U)^(-1 / shape) - 1)")},
    .parameters = {[SHAPE] = {PER_VALUE("shape", "The tail index"), ALIASES("a", "c", "alpha"),
                              POSITIVE, REQUIRED("3")},
                   [SPREAD] = SCALE},
    .check = check,
    .prepare = prepare,
};
