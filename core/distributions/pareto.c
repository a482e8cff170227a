/* The classical Pareto, with P(X > x) = (scale / x)^shape: scale e^(E / shape). */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "math/log_ratio.h"
#include "samplers/continuous/exponential.h"

enum { SHAPE, SPREAD };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand shape = entries_operand(block, SHAPE),
                         scale = entries_operand(block, SPREAD);

    exponential_fill(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i,
                 vf_times_exp(operand_load(scale, i), vf_load(out + i) / operand_load(shape, i)));
}

SIMD_INLINE struct mapping mapping(const vf x[])
{
    return mapping_within(mapping_scaled(vf_all(1)), x[SPREAD], vf_all(INFINITY));
}

MAPPER(map, mapping)

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    return tails_of_log_above(-x[SHAPE] * vf_log_ratio(vf_max(value, x[SPREAD]), x[SPREAD]));
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    return vf_times_exp(x[SPREAD], -tails_log_above(chance) / x[SHAPE]);
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        TRY(mapping_check(setup, SPREAD, mapping(x)));
        TRY(entries_reach(setup, SHAPE, vf_times_exp(x[SPREAD], RARE_EXPONENTIAL / x[SHAPE])));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    mapping_set(setup, mapping, map);
    return VARIATE_OK;
}

const struct law dist_pareto = {
    .about = {.name = "pareto",
              .summary =
                  "The classical Pareto distribution, from scale upwards; NumPy's is this minus 1",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("scale (1 - U)^(-1 / shape)")},
    .parameters = {[SHAPE] = {PER_VALUE("shape", "The tail index"), ALIASES("a", "b", "alpha"),
                              POSITIVE, REQUIRED("3")},
                   [SPREAD] = {PER_VALUE("scale", "The least value"), ALIASES("xm"), POSITIVE,
                               DEFAULT(1)}},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
