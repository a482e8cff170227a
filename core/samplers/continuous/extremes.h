/*
 * What the laws of extreme values share: loc + scale (e^(xi y) - 1) / xi, where y is a Gumbel or an
 * exponential variable. At xi = 0 that is loc + scale y; otherwise it ends at loc - scale / xi.
 */
#ifndef SAMPLERS_CONTINUOUS_EXTREMES_H
#define SAMPLERS_CONTINUOUS_EXTREMES_H

#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "math/elementary.h"

enum { EXTREMES_XI, EXTREMES_LOC, EXTREMES_SCALE };

#define EXTREMES_PARAMETERS                                                                        \
    {                                                                                              \
        [EXTREMES_XI] = {PER_VALUE("xi", "The shape: above 0, the upper tail is heavy"), FINITE,   \
                         REQUIRED("0.1")},                                                         \
        [EXTREMES_LOC] = LOCATION, [EXTREMES_SCALE] = SCALE                                        \
    }

/* (e^(xi y) - 1) / xi, or infinity where the power nears the end of the doubles. */
SIMD_INLINE vf extremes_bend(vf xi, vf y)
{
    vf t = xi * y, bent = vf_expm1(vf_min(t, vf_all(EXP_MODERATE))) / xi;

    bent = vf_select(vf_less(vf_all(EXP_MODERATE), t), y * INFINITY, bent);
    return vf_select(vf_less(vf_abs(t), vf_all(DBL_EPSILON / 2)), y, bent);
}

SIMD_INLINE vf extremes_end(const vf x[])
{
    return x[EXTREMES_LOC] - x[EXTREMES_SCALE] / x[EXTREMES_XI];
}

/* Whether to measure from the end, where `near` it: there loc + scale z would cancel. */
SIMD_INLINE vmask extremes_from_end(const vf x[], vmask near)
{
    return near & vf_less(vf_abs(extremes_end(x)), vf_abs(x[EXTREMES_LOC]));
}

/* The value of a y, moved and scaled, and to the end of the doubles: a bounded law may reach it. */
SIMD_INLINE vf extremes_value(const vf x[], vf y)
{
    vf xi = x[EXTREMES_XI], t = xi * y, bent = extremes_bend(xi, y);
    vmask far = vf_less(vf_all(EXP_MODERATE), t);
    vmask near = extremes_from_end(x, vf_less(t, vf_all(-M_LN2)));

    if (vm_any(far))
        bent = vf_select(far, vf_flip(vf_exp(t - elementary_log(vf_abs(xi))), (vu)xi), bent);
    vf value = x[EXTREMES_LOC] + x[EXTREMES_SCALE] * bent;
    if (vm_any(near))
        value = vf_select(near, extremes_end(x) + x[EXTREMES_SCALE] / xi * vf_exp(t), value);
    return vf_select(vf_less(vf_all(0), x[EXTREMES_SCALE]), value, x[EXTREMES_LOC]);
}

/* The y of a value. It is infinite beyond the law's end. */
SIMD_INLINE vf extremes_unbend(const vf x[], vf value)
{
    vf z = tails_standardize(value, x[EXTREMES_LOC], x[EXTREMES_SCALE]), xi = x[EXTREMES_XI];
    vf t = xi * z, logarithm = elementary_log1p(vf_max(t, vf_all(-1)));
    vmask huge = vf_less(vf_all(DBL_MAX), t);
    vmask near = extremes_from_end(x, vf_less(t, vf_all(-0.5)));

    if (vm_any(huge))
        logarithm =
            vf_select(huge, elementary_log(vf_abs(xi)) + elementary_log(vf_abs(z)), logarithm);
    if (vm_any(near)) {
        vf power = (value - extremes_end(x)) / (x[EXTREMES_SCALE] / xi);
        logarithm = vf_select(near, elementary_log(vf_max(power, vf_all(0))), logarithm);
    }
    return vf_select(vf_at_most(vf_all(DBL_EPSILON / 2), vf_abs(t)), logarithm / xi, z);
}

static inline void extremes_bend_all(const struct block *block, size_t count, double *values)
{
    const struct operand xi = entries_operand(block, EXTREMES_XI);

    for (size_t i = 0; i < count; i += VLANES)
        vf_store(values + i, extremes_bend(operand_load(xi, i), vf_load(values + i)));
}

SIMD_INLINE struct mapping extremes_mapping(const vf x[], vf low)
{
    vf high = vf_select(vf_less(x[EXTREMES_XI], vf_all(0)), extremes_end(x), vf_all(INFINITY));
    return mapping_within(mapping_of(x[EXTREMES_LOC], x[EXTREMES_SCALE], vf_all(1)), low, high);
}

/* Under bounds the values come from extremes_value, and only the limits are left to apply. */
SIMD_INLINE struct mapping extremes_limits(struct mapping m)
{
    m.location = vf_all(0);
    m.scale = vf_all(1);
    return m;
}

/* y is rarely below `least_y`, or above RARE_EXPONENTIAL. */
SIMD_INLINE variate_status extremes_check(struct setup *setup, mapping_fn *mapping, double least_y)
{
    FOR_ENTRIES (setup, x) {
        vf reach = vf_max(-extremes_bend(x[EXTREMES_XI], vf_all(least_y)),
                          extremes_bend(x[EXTREMES_XI], vf_all(RARE_EXPONENTIAL)));
        vf centre = vf_abs(x[EXTREMES_LOC]);

        TRY(entries_reach(setup, EXTREMES_LOC, centre));
        TRY(entries_reach(setup, EXTREMES_XI, reach * vf_min(x[EXTREMES_SCALE], vf_all(1))));
        TRY(entries_reach(setup, EXTREMES_SCALE, centre + reach * x[EXTREMES_SCALE]));
        TRY(mapping_check(setup, EXTREMES_SCALE, mapping(x)));
    }
    return VARIATE_OK;
}

#endif
