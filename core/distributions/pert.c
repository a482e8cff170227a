/* The PERT: a beta on [low, high], with shapes 1 + 4c and 1 + 4 (1 - c) for a mode at the share c.
 */
#include "distributions/catalogue.h"
#include "samplers/continuous/gamma.h"
#include "samplers/continuous/triangle.h"

#define MODE_WEIGHT 4

SIMD_INLINE vf shape_at_low(const vf x[])
{
    return 1 + MODE_WEIGHT * triangle_of(x).before;
}

SIMD_INLINE vf shape_at_high(const vf x[])
{
    return 1 + MODE_WEIGHT * triangle_of(x).after;
}

/* Each value is measured from its nearer bound, for accuracy. */
static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    struct triangle law = triangle_at(block, 0);
    SCRATCH(double, room);
    SCRATCH(double, others);

    (void)state;
    gamma_cores(entries_derive(block, count, room, shape_at_low), block, 0, count, out);
    gamma_cores(entries_derive(block, count, room, shape_at_high), block, GAMMA_SUPPLIES, count,
                others);
    for (size_t i = 0; i < count; i += VLANES) {
        if (block->operands->entries)
            law = triangle_at(block, i);
        vf x = vf_load(out + i), y = vf_load(others + i);
        vf step = law.length * (vf_min(x, y) / (x + y));
        vf_store(out + i, vf_select(vf_less(x, y), law.low + step, law.high - step));
    }
}

static variate_status prepare(struct setup *setup)
{
    return triangle_prepare(setup, sample);
}

const struct law dist_pert = {
    .about = {.name = "pert",
              .aliases = NAMES("beta-pert"),
              .summary = "A beta from low to high, with mean (low + 4 mode + high) / 6",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma-ratio", .summary = "X / (X + Y), for two gammas"},
                EACH_METHOD("X / (X + Y), for two gammas")},
    .parameters = TRIANGLE_PARAMETERS,
    .check = triangle_check,
    .prepare = prepare,
};
