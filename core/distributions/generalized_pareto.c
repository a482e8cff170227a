/* The generalised Pareto, with P(Z > z) = (1 + xi z)^(-1 / xi): an exponential, bent by xi. */
#include "distributions/catalogue.h"
#include "kernel/tails.h"
#include "samplers/continuous/exponential.h"
#include "samplers/continuous/extremes.h"

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    exponential_fill(state, block, count, out);
    extremes_bend_all(block, count, out);
}

SIMD_INLINE struct mapping mapping(const vf x[])
{
    return extremes_mapping(x, x[EXTREMES_LOC]);
}

SIMD_INLINE struct mapping bounded_mapping(const vf x[])
{
    return extremes_limits(mapping(x));
}

MAPPER(map, mapping)
MAPPER(bounded_map, bounded_mapping)

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    return tails_of_log_above(-vf_max(extremes_unbend(x, value), vf_all(0)));
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    return extremes_value(x, -tails_log_above(chance));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)
QUANTILE_SAMPLER(bounded_sample, quantile)

static variate_status check(struct setup *setup)
{
    return extremes_check(setup, mapping, 0);
}

static variate_status prepare(struct setup *setup)
{
    if (setup->options->at_least || setup->options->at_most) {
        setup->plan->sample = bounded_sample;
        mapping_set(setup, bounded_mapping, bounded_map);
        return VARIATE_OK;
    }
    setup->plan->sample = sample;
    mapping_set(setup, mapping, map);
    return VARIATE_OK;
}

const struct law dist_generalized_pareto = {
    .about = {.name = "generalized-pareto",
              .aliases = NAMES("generalised-pareto", "genpareto", "gpd"),
              .summary = "The generalised Pareto distribution of excesses over loc",
              .dtype = VARIATE_F64,
              .ambiguous = NAMES("c", "k", "shape"),
              .ambiguity = "libraries differ in its sign; give xi, which is SciPy's c, and above 0 "
                           "for a heavy tail"},
    .methods = {INVERSE_EACH_METHOD("((1 - U)^-xi - 1) / xi")},
    .parameters = EXTREMES_PARAMETERS,
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
