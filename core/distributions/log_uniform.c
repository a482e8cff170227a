/* The log-uniform, with a density in proportion to 1 / x on [low, high]: low (high / low)^U. */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "math/log_ratio.h"

enum { LOW, HIGH };

SIMD_INLINE vf span_of(const vf x[])
{
    return vf_log_ratio(x[HIGH], x[LOW]);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, room);
    const struct operand low = entries_operand(block, LOW),
                         span = entries_derive(block, count, room, span_of);

    supply_open_uniforms(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i,
                 vf_times_exp(operand_load(low, i), operand_load(span, i) * vf_load(out + i)));
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf inside = vf_min(vf_max(value, x[LOW]), x[HIGH]), span = span_of(x);
    struct tails chance = {vf_log_ratio(inside, x[LOW]) / span,
                           vf_log_ratio(x[HIGH], inside) / span};

    return tails_between(chance, value, x[LOW], x[HIGH]);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    return vf_times_exp(vf_select(tails_is_lower(chance), x[LOW], x[HIGH]),
                        -tails_signed(chance, tails_nearer(chance) * span_of(x)));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

SIMD_INLINE struct mapping mapping(const vf x[])
{
    return mapping_within(mapping_scaled(vf_all(1)), x[LOW], x[HIGH]);
}

MAPPER(map, mapping)

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        TRY(entries_ordered(setup, x, LOW, HIGH));
        TRY(entries_reach(setup, HIGH, x[HIGH]));
        TRY(mapping_check(setup, HIGH, mapping(x)));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    mapping_set(setup, mapping, map);
    return VARIATE_OK;
}

const struct law dist_log_uniform = {
    .about = {.name = "log-uniform",
              .aliases = NAMES("reciprocal"),
              .summary = "A variable from low to high whose logarithm is uniform",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("low (high / low)^U")},
    .parameters = {[LOW] = {PER_VALUE("low", "The least value; not its logarithm"),
                            ALIASES("min", "a"), POSITIVE, REQUIRED("0.001")},
                   [HIGH] = {PER_VALUE("high", "The greatest value; not its logarithm"),
                             ALIASES("max", "b"), POSITIVE, REQUIRED("10")}},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
