/*
 * What a law's `tails` and `quantile` are written with; law.h says what they must do. With `x` as
 * in entries.h, a closed form is
 *
 *     SIMD_INLINE struct tails tails_at(const vf x[], vf value) { ... }
 *     SIMD_INLINE vf value_at(const vf x[], struct tails chance) { ... }
 *     TAILS_FUNCTION(tails, tails_at)
 *     QUANTILE_FUNCTION(quantile, value_at)
 */
#ifndef KERNEL_TAILS_H
#define KERNEL_TAILS_H

#include "kernel/entries.h"
#include "math/exp.h"
#include "math/normal_tail.h"

/* P(X <= x) and P(X > x). The one near 1 has lost the digits that the other keeps. */
struct tails {
    vf below, above;
};

#define TAILS_FUNCTION(name, formula)                                                              \
    static void name(const void *state, const struct block *block, size_t count,                   \
                     const double *values, double *below, double *above)                           \
    {                                                                                              \
        (void)state;                                                                               \
        for (size_t i = 0; i < count; i += VLANES) {                                               \
            vf x[OPERANDS_MOST];                                                                   \
            entries_load(block->operands, i, x);                                                   \
            struct tails chance = formula(x, vf_load(values + i));                                 \
            vf_store(below + i, chance.below);                                                     \
            vf_store(above + i, chance.above);                                                     \
        }                                                                                          \
    }

#define QUANTILE_FUNCTION(name, formula)                                                           \
    static void name(const void *state, const struct block *block, size_t count,                   \
                     const double *below, const double *above, double *out)                        \
    {                                                                                              \
        (void)state;                                                                               \
        for (size_t i = 0; i < count; i += VLANES) {                                               \
            vf x[OPERANDS_MOST];                                                                   \
            entries_load(block->operands, i, x);                                                   \
            vf_store(out + i, formula(x, (struct tails){vf_load(below + i), vf_load(above + i)})); \
        }                                                                                          \
    }

/* Value i is the quantile at uniform i. */
void tails_sample(quantile_fn *quantile, const void *state, const struct block *block, size_t count,
                  double *out) SIMD_SYMBOL(tails_sample);

#define QUANTILE_SAMPLER(name, quantile)                                                           \
    static void name(const void *state, const struct block *block, size_t count, double *out)      \
    {                                                                                              \
        tails_sample(quantile, state, block, count, out);                                          \
    }

/* ---- For `tails` ---- */

/* (value - location) / scale, which may be infinite. A scale of 0 puts all mass at the location. */
SIMD_INLINE vf tails_standardize(vf value, vf location, vf scale)
{
    vf half = vf_select(vf_less(vf_all(DBL_MAX), vf_abs(value - location)), vf_all(0.5), vf_all(1));
    vf side = vf_select(vf_less(value, location), vf_all(-INFINITY), vf_all(INFINITY));

    return vf_select(vf_less(vf_all(0), scale), (value * half - location * half) / scale / half,
                     side);
}

SIMD_INLINE struct tails tails_swapped(struct tails chance)
{
    return (struct tails){chance.above, chance.below};
}

SIMD_INLINE struct tails tails_select(vmask mask, struct tails yes, struct tails no)
{
    return (struct tails){vf_select(mask, yes.below, no.below),
                          vf_select(mask, yes.above, no.above)};
}

/* `inside`, for a value in [low, high), beyond which a law has no mass. The two may be equal. */
SIMD_INLINE struct tails tails_between(struct tails inside, vf value, vf low, vf high)
{
    struct tails none = {vf_all(0), vf_all(1)};

    return tails_select(vf_less(value, high), tails_select(vf_less(value, low), none, inside),
                        tails_swapped(none));
}

/* From ln P(X > x), which is at most 0 and may be infinite. */
SIMD_INLINE struct tails tails_of_log_above(vf logarithm)
{
    return (struct tails){0 - vf_expm1(logarithm), vf_exp(logarithm)};
}

SIMD_INLINE struct tails tails_of_log_below(vf logarithm)
{
    return tails_swapped(tails_of_log_above(logarithm));
}

/* Of a law that is symmetric about 0, at z, from P(X > |z|). */
SIMD_INLINE struct tails tails_symmetric(vf z, vf outer)
{
    struct tails left = {outer, 1 - outer};
    return tails_select(vf_less(z, vf_all(0)), left, tails_swapped(left));
}

SIMD_INLINE struct tails tails_gaussian(vf z)
{
    return tails_symmetric(z, normal_tail(vf_abs(z)));
}

/* ---- For `quantile` ---- */

SIMD_INLINE vmask tails_is_lower(struct tails chance)
{
    return vf_less(chance.below, chance.above);
}

/* Whether a value that has the tails `at` is the quantile of `chance`, or lies above it. */
SIMD_INLINE vmask tails_reach(struct tails at, struct tails chance)
{
    vmask lower = tails_is_lower(chance);

    return vf_at_most(vf_select(lower, chance.below, at.above),
                      vf_select(lower, at.below, chance.above));
}

SIMD_INLINE vf tails_nearer(struct tails chance)
{
    return vf_min(vf_min(chance.below, chance.above), vf_all(0.5));
}

/* The quantile of a law that is symmetric about 0, from its size. */
SIMD_INLINE vf tails_signed(struct tails chance, vf size)
{
    return vf_select(tails_is_lower(chance), -size, size);
}

/* ln of a chance above 0, which may be subnormal. */
SIMD_INLINE vf tails_log(vf chance)
{
    vmask tiny = vf_less(chance, vf_all(DBL_MIN));
    struct log_parts parts = vf_log_split(chance * vf_select(tiny, vf_all(0x1p54), vf_all(1)));

    parts.k -= vf_select(tiny, vf_all(54), vf_all(0));
    return vf_log_join(parts);
}

/* ln P(X <= x), precise in both tails. It is below 0, but may be subnormal. */
SIMD_INLINE vf tails_log_below(struct tails chance)
{
    vmask lower = tails_is_lower(chance);
    vf rest = 1 - chance.above, lost = (1 - rest - chance.above) / rest;

    return tails_log(vf_select(lower, chance.below, rest)) + vf_select(lower, vf_all(0), lost);
}

SIMD_INLINE vf tails_log_above(struct tails chance)
{
    return tails_log_below(tails_swapped(chance));
}

SIMD_INLINE vf tails_gaussian_quantile(struct tails chance)
{
    return tails_signed(chance, normal_tail_quantile(tails_nearer(chance)));
}

#endif
