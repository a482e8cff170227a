/*
 * The triangular. On [0, 1] with its mode at c, the quantile is sqrt(U c) up to c, and
 * 1 - sqrt((1 - U)(1 - c)) from there on. Each side is measured from its own bound, for accuracy.
 */
#include "distributions/catalogue.h"
#include "kernel/tails.h"
#include "samplers/continuous/triangle.h"

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    struct triangle law = triangle_at(block, 0);
    SCRATCH(uint64_t, draws);

    (void)state;
    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        if (block->operands->entries)
            law = triangle_at(block, i);
        vf u = uniform_open(vu_load(draws + i));
        vmask rising = vf_less(u, law.before);
        vf step = law.length * vf_sqrt(vf_select(rising, u * law.before, (1 - u) * law.after));
        vf_store(out + i, vf_select(rising, law.low + step, law.high - step));
    }
}

/* The law as it is, or else mirrored, so that a value or a chance is on the side that rises. */
SIMD_INLINE struct triangle rising_side(const vf x[], vmask mirrored)
{
    return triangle_of((vf[]){[LOW] = vf_select(mirrored, -x[HIGH], x[LOW]),
                              [MODE] = vf_select(mirrored, -x[MODE], x[MODE]),
                              [HIGH] = vf_select(mirrored, -x[LOW], x[HIGH])});
}

/* What lies above is measured from the mode, since the other side may have little or no mass. */
SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vmask mirrored = vf_less(x[MODE], value) | vf_at_most(x[MODE], x[LOW]);
    struct triangle law = rising_side(x, mirrored);
    vf divisor = mapping_divisor(x[LOW], x[HIGH]), place = value * divisor;
    vf risen = (vf_select(mirrored, -place, place) - law.low) / law.length;
    vf left = vf_abs(x[MODE] * divisor - place) / law.length;
    vf share = risen / vf_max(law.before, vf_all(DBL_TRUE_MIN));
    struct tails chance = {risen * share, law.after + left * (1 + share)};

    return tails_between(tails_select(mirrored, tails_swapped(chance), chance), value, x[LOW],
                         x[HIGH]);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    struct triangle law = triangle_of(x);
    vmask mirrored = vm_not(tails_reach((struct tails){law.before, law.after}, chance));
    vf mode = x[MODE] * mapping_divisor(x[LOW], x[HIGH]);

    law = rising_side(x, mirrored);
    chance = tails_select(mirrored, tails_swapped(chance), chance);
    vf share = vf_sqrt(chance.below / vf_max(law.before, vf_all(DBL_TRUE_MIN)));
    vf from_end = law.low + law.length * (law.before * vf_min(share, vf_all(1)));
    vf from_mode =
        vf_select(mirrored, -mode, mode) - law.length * ((chance.above - law.after) / (1 + share));
    vf value = vf_select(tails_is_lower(chance), from_end, from_mode);

    return vf_select(mirrored, -value, value);
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status prepare(struct setup *setup)
{
    return triangle_prepare(setup, sample);
}

const struct law dist_triangular = {
    .about = {.name = "triangular",
              .aliases = NAMES("triangle"),
              .summary = "A density that rises straight from low to mode, and falls to high",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("a square root on each side of the mode")},
    .parameters = TRIANGLE_PARAMETERS,
    .check = triangle_check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
