/* The PERT: a beta on [low, high], with shapes 1 + 4c and 1 + 4 (1 - c) for a mode at the share c.
 */
#include "distributions/catalogue.h"
#include "samplers/beta/log_f_law.h"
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

SIMD_INLINE struct log_f_shapes shapes_of(const vf x[])
{
    return (struct log_f_shapes){shape_at_low(x), shape_at_high(x)};
}

SIMD_INLINE vf value_of(const vf x[], vf y)
{
    struct triangle law = triangle_of(x);
    vmask low;
    vf step = law.length * log_f_share(shapes_of(x), y, &low);

    return vf_select(low, law.low + step, law.high - step);
}

SIMD_INLINE vf y_of(const vf x[], vf value)
{
    struct triangle law = triangle_of(x);
    vf at = value * mapping_divisor(x[LOW], x[HIGH]),
       inside = vf_min(vf_max(at, law.low), law.high);
    vf y = incomplete_log_quotient(inside - law.low, shape_at_high(x), law.high - inside,
                                   shape_at_low(x));

    return vf_select(vf_less(value, x[LOW]), vf_all(-INFINITY), y);
}

LOG_F_DIRECT(shapes_of, value_of, y_of)
LOG_F_INVERSE(value_of)

static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    vf x[HIGH + 1];

    for (size_t p = 0; p <= HIGH; p++)
        x[p] = vf_all(setup_number(setup, p));
    return gamma_tables_logit(setup, MODE, shape_at_low(x)[0], shape_at_high(x)[0], table);
}

static void keep_shapes(vf x[])
{
    struct log_f_shapes shapes = shapes_of(x);

    x[LOW] = shapes.a;
    x[MODE] = x[HIGH] = shapes.b;
}

static variate_status prepare(struct setup *setup)
{
    TRY(triangle_prepare(setup, sample));
    if (setup_is_direct(setup))
        return log_f_prepare_direct(setup, sample_direct);
    if (setup_is_quantile(setup))
        return tabulated_prepare_reduced(setup, HIGH + 1, keep_shapes, tabulate, sample_inverse);
    return VARIATE_OK;
}

const struct law dist_pert = {
    .about = {.name = "pert",
              .aliases = NAMES("beta-pert"),
              .summary = "A beta from low to high, with mean (low + 4 mode + high) / 6",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma-ratio", .summary = "X / (X + Y), for two gammas"},
                EACH_METHOD("X / (X + Y), for two gammas"),
                TABULATED_METHOD("the logarithm of the odds"),
                LOG_F_METHOD},
    .parameters = TRIANGLE_PARAMETERS,
    .check = triangle_check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
