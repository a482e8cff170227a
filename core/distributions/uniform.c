/* The uniform on [low, high): low + (high - low) U, kept below high if low is. */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"

enum { LOW, HIGH };

/* The next double down. */
SIMD_INLINE vf next_down(vf x)
{
    vu size = (vu)vf_abs(x);
    return (vf)vu_select(vf_less(vf_all(0), x), size - 1, (size + 1) | SIGN_BIT);
}

SIMD_INLINE struct mapping mapping(const vf x[])
{
    struct mapping m = mapping_within(mapping_span(x[LOW], x[HIGH]), x[LOW], x[HIGH]);

    m.high = vf_select(vf_less(x[LOW], x[HIGH]), next_down(x[HIGH]), m.high);
    return m;
}

/* A standard value near 1 is too coarse for a `high` near 0, so `quantile` moves its own. */
SIMD_INLINE struct mapping bounded_mapping(const vf x[])
{
    struct mapping m = mapping(x);

    m.location = vf_all(0);
    m.scale = vf_all(1);
    return m;
}

MAPPER(map, mapping)
MAPPER(bounded_map, bounded_mapping)

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    struct mapping span = mapping_span(x[LOW], x[HIGH]);
    vf place = value * span.divisor;
    struct tails chance = {(place - span.location) / span.scale,
                           (x[HIGH] * span.divisor - place) / span.scale};

    return tails_between(chance, value, x[LOW], x[HIGH]);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    struct mapping span = mapping_span(x[LOW], x[HIGH]);

    return vf_select(tails_is_lower(chance), span.location + span.scale * chance.below,
                     x[HIGH] * span.divisor - span.scale * chance.above);
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)
QUANTILE_SAMPLER(bounded_sample, quantile)

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        TRY(entries_ordered(setup, x, LOW, HIGH));
        TRY(entries_reach(setup, LOW, vf_abs(x[LOW])));
        TRY(entries_reach(setup, HIGH, vf_abs(x[HIGH])));
        TRY(mapping_check(setup, HIGH, mapping(x)));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    if (setup->options->at_least || setup->options->at_most) {
        setup->plan->sample = bounded_sample;
        mapping_set(setup, bounded_mapping, bounded_map);
        return VARIATE_OK;
    }
    setup->plan->sample = supply_open_uniforms;
    mapping_set(setup, mapping, map);
    mapping_skip_identity(setup);
    return VARIATE_OK;
}

const struct law dist_uniform = {
    .about = {.name = "uniform",
              .aliases = NAMES("random", "unif"),
              .summary = "Uniform on [low, high)",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("low + (high - low) U")},
    .parameters = {[LOW] = {PER_VALUE("low", "The lower bound, included"), ALIASES("min"), FINITE,
                            DEFAULT(0)},
                   [HIGH] = {PER_VALUE("high", "The upper bound, excluded"), ALIASES("max"), FINITE,
                             DEFAULT(1)}},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
