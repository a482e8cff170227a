/* The generalised extreme value law, with CDF exp(-(1 + xi z)^(-1 / xi)): a Gumbel, bent by xi. */
#include "distributions/catalogue.h"
#include "kernel/tails.h"
#include "samplers/continuous/extremes.h"

#define RARE_GUMBEL_BELOW (-3.55) /* -ln(RARE_EXPONENTIAL), rounded away from 0. */

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    supply_open_uniforms(state, block, count, out);
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < count; i += VLANES)
            vf_store(out + i, -vf_log(vf_load(out + i)));
    extremes_bend_all(block, count, out);
}

SIMD_INLINE struct mapping mapping(const vf x[])
{
    return extremes_mapping(
        x, vf_select(vf_less(vf_all(0), x[EXTREMES_XI]), extremes_end(x), vf_all(-INFINITY)));
}

SIMD_INLINE struct mapping bounded_mapping(const vf x[])
{
    return extremes_limits(mapping(x));
}

MAPPER(map, mapping)
MAPPER(bounded_map, bounded_mapping)

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    return tails_of_log_below(-vf_exp(-extremes_unbend(x, value)));
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    return extremes_value(x, -tails_log(-tails_log_below(chance)));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)
QUANTILE_SAMPLER(bounded_sample, quantile)

static variate_status check(struct setup *setup)
{
    return extremes_check(setup, mapping, RARE_GUMBEL_BELOW);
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

const struct law dist_gev = {
    .about = {.name = "gev",
              .aliases = NAMES("genextreme", "generalized-extreme-value"),
              .summary = "The generalised extreme value distribution of maxima",
              .dtype = VARIATE_F64,
              .ambiguous = NAMES("c", "k", "shape"),
              .ambiguity = "libraries differ in its sign; give xi, which is minus SciPy's c, and "
                           "above 0 for a heavy upper tail"},
    .methods = {INVERSE_EACH_METHOD("((-ln U)^-xi - 1) / xi")},
    .parameters = EXTREMES_PARAMETERS,
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
