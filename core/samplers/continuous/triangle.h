/* What the laws with a least, a likeliest and a greatest value share. */
#ifndef SAMPLERS_CONTINUOUS_TRIANGLE_H
#define SAMPLERS_CONTINUOUS_TRIANGLE_H

#include "kernel/mapping.h"

enum { LOW, MODE, HIGH };

/* The bounds are halved where their distance would overflow. */
struct triangle {
    vf low, high, length;
    vf before, after; /* The shares of the length on each side of the mode. */
};

SIMD_INLINE struct triangle triangle_of(const vf x[])
{
    vf divisor = mapping_divisor(x[LOW], x[HIGH]);
    vf low = x[LOW] * divisor, mode = x[MODE] * divisor, high = x[HIGH] * divisor;
    vf length = high - low, unit = vf_max(length, vf_all(DBL_TRUE_MIN));
    return (struct triangle){low, high, length, (mode - low) / unit, (high - mode) / unit};
}

SIMD_INLINE struct triangle triangle_at(const struct block *block, size_t i)
{
    vf x[OPERANDS_MOST];

    entries_load(block->operands, i, x);
    return triangle_of(x);
}

SIMD_INLINE struct mapping triangle_mapping(const vf x[])
{
    struct mapping m = mapping_of(vf_all(0), vf_all(1), mapping_divisor(x[LOW], x[HIGH]));
    return mapping_within(m, x[LOW], x[HIGH]);
}

MAPPER(triangle_map, triangle_mapping)

static inline variate_status triangle_check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        TRY(entries_ordered(setup, x, LOW, HIGH));
        TRY(entries_ordered(setup, x, LOW, MODE));
        TRY(entries_ordered(setup, x, MODE, HIGH));
        TRY(entries_reach(setup, LOW, vf_abs(x[LOW])));
        TRY(entries_reach(setup, HIGH, vf_abs(x[HIGH])));
        TRY(mapping_check(setup, HIGH, triangle_mapping(x)));
    }
    return VARIATE_OK;
}

/* `sample` makes values between the bounds of its triangle. */
static inline variate_status triangle_prepare(struct setup *setup, sample_fn *sample)
{
    setup->plan->sample = sample;
    mapping_set(setup, triangle_mapping, triangle_map);
    return VARIATE_OK;
}

#define TRIANGLE_PARAMETERS                                                                        \
    {                                                                                              \
        [LOW] = {PER_VALUE("low", "The lower bound"), ALIASES("left", "min"), FINITE,              \
                 REQUIRED("0")},                                                                   \
        [MODE] = {PER_VALUE("mode", "The peak"), FINITE, REQUIRED("1")}, [HIGH] = {                \
            PER_VALUE("high", "The upper bound"),                                                  \
            ALIASES("right", "max"),                                                               \
            FINITE,                                                                                \
            REQUIRED("4")                                                                          \
        }                                                                                          \
    }

#endif
