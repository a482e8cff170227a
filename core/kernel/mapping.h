/*
 * How a law's parameters move, scale and bound its standard values: the plan's mapping, for each
 * lane. Single numbers go into the plan, and cost no pass of their own; lists take the plan's
 * `map`.
 *
 *     SIMD_INLINE struct mapping mapping(const vf x[]) { ... }
 *     MAPPER(map, mapping)
 *     ... and in prepare: mapping_set(setup, mapping, map);
 */
#ifndef KERNEL_MAPPING_H
#define KERNEL_MAPPING_H

#include "kernel/entries.h"
#include "math/single.h"

struct mapping {
    vf location, scale, divisor, low, high;
};

typedef struct mapping mapping_fn(const vf x[]);

/* (location + scale * value) / divisor */
SIMD_INLINE struct mapping mapping_of(vf location, vf scale, vf divisor)
{
    return (struct mapping){location, scale, divisor, vf_all(-INFINITY), vf_all(INFINITY)};
}

SIMD_INLINE struct mapping mapping_scaled(vf scale)
{
    return mapping_of(vf_all(0), scale, vf_all(1));
}

/* The divisor for an interval: 1/2 if its length overflows. */
SIMD_INLINE vf mapping_divisor(vf low, vf high)
{
    return vf_select(vf_less(vf_all(DBL_MAX), vf_abs(high - low)), vf_all(0.5), vf_all(1));
}

/* From [0, 1] onto [low, high]. */
SIMD_INLINE struct mapping mapping_span(vf low, vf high)
{
    vf divisor = mapping_divisor(low, high);
    return mapping_of(low * divisor, high * divisor - low * divisor, divisor);
}

/* Keeps values in [low, high]. A constant takes the nearest f32 instead; 0 keeps its sign. */
SIMD_INLINE struct mapping mapping_within(struct mapping m, vf low, vf high)
{
    vmask kept = vf_less(low, high) | vf_at_most(vf_abs(high), vf_all(0));

    m.low = vf_select(kept, low, m.low);
    m.high = vf_select(kept, high, m.high);
    return m;
}

/* Rounding is monotonic, so a value between two f32 bounds stays between them. */
SIMD_INLINE struct mapping mapping_in_type(struct mapping m, variate_dtype dtype)
{
    if (dtype == VARIATE_F32) {
        m.low = vf_single_at_least(m.low);
        m.high = -vf_single_at_least(-m.high);
    }
    return m;
}

/* In FOR_ENTRIES: refuses, blaming `parameter`, bounds that hold no value of the type. */
SIMD_INLINE variate_status mapping_check(struct setup *setup, size_t parameter, struct mapping m)
{
    if (setup->dtype != VARIATE_F32)
        return VARIATE_OK;
    m = mapping_in_type(m, VARIATE_F32);
    if (entries_fail(setup, vf_less(m.high, m.low)))
        return setup_refuse_range(setup, parameter);
    return VARIATE_OK;
}

/* The arithmetic of finish.c, so that a list gives the bits of its single numbers. */
SIMD_INLINE vf mapping_apply(struct mapping m, vf value)
{
    return vf_min(vf_max((m.location + m.scale * value) / m.divisor, m.low), m.high);
}

#define MAPPER(name, mapping)                                                                      \
    static void name(const struct operands *operands, variate_dtype dtype, size_t count,           \
                     double *values)                                                               \
    {                                                                                              \
        for (size_t i = 0; i < count; i += VLANES) {                                               \
            vf x[OPERANDS_MOST];                                                                   \
            entries_load(operands, i, x);                                                          \
            vf_store(values + i,                                                                   \
                     mapping_apply(mapping_in_type(mapping(x), dtype), vf_load(values + i)));      \
        }                                                                                          \
    }

SIMD_INLINE void mapping_set(struct setup *setup, mapping_fn *mapping, map_fn *map)
{
    struct plan *plan = setup->plan;
    vf x[OPERANDS_MOST];

    if (setup->operands->entries) {
        plan->map = map;
        plan->location = -0.0; /* Adding 0 would turn -0 into 0. */
        return;
    }
    entries_load(setup->operands, 0, x);
    struct mapping m = mapping_in_type(mapping(x), setup->dtype);
    plan->location = m.location[0];
    plan->scale = m.scale[0];
    plan->divisor = m.divisor[0];
    plan->low = fmax(plan->low, m.low[0]);
    plan->high = fmin(plan->high, m.high[0]);
}

/*
 * Last in set-up: serves the standard values as they are, if the plan neither moves nor scales.
 * They must be finite, inside the bounds, and never -0.
 */
static inline void mapping_skip_identity(struct setup *setup)
{
    struct plan *plan = setup->plan;

    if (!plan->map && plan->location == 0 && plan->scale == 1 && plan->divisor == 1 &&
        setup->dtype == VARIATE_F64)
        plan->content = BLOCK_FINAL;
}

/*
 * The check and the mapping of location + scale * value, where those are the first two parameters
 * and the standard value rarely passes `reach` in size.
 */
variate_status mapping_check_location_scale(struct setup *setup, double reach)
    SIMD_SYMBOL(mapping_check_location_scale);
void mapping_set_location_scale(struct setup *setup) SIMD_SYMBOL(mapping_set_location_scale);

#endif
