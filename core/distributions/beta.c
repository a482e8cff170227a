/*
 * The beta, with density x^(a - 1) (1 - x)^(b - 1): X / (X + Y), for gammas of shapes a and b.
 * At tiny shapes both underflow, so only the ratio of their boosts is formed; see
 * samplers/continuous/gamma.h.
 */
#include "distributions/catalogue.h"
#include "samplers/beta/log_f_law.h"
#include "samplers/continuous/gamma.h"

enum { A, B };

/* In units of 1 / unit, the larger shape's logarithm is finite, so no inf - inf arises. */
SIMD_INLINE vf unit_of(const vf x[])
{
    return vf_min(vf_max(x[A], x[B]), vf_all(1));
}

/* Halves keep the sum of two huge shapes finite. */
SIMD_INLINE vf part_of(const vf x[])
{
    return vf_select(vf_less(vf_all(0x1p1000), x[A] + x[B]), vf_all(0.5), vf_all(1));
}

/* Scales the smaller of x and y by the ratio of their factors. */
OWN_FRAME void apply_boosts(const struct block *block, size_t count, double *x, double *y)
{
    SCRATCH(double, x_logs);
    SCRATCH(double, y_logs);
    SCRATCH(double, room);
    const struct operand unit = entries_derive(block, count, room, unit_of);

    gamma_boosts(entries_operand(block, A), unit, block, 0, count, x_logs);
    gamma_boosts(entries_operand(block, B), unit, block, GAMMA_SUPPLIES, count, y_logs);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(x_logs + i, (vf_load(x_logs + i) - vf_load(y_logs + i)) / operand_load(unit, i));
    for (size_t i = 0; i < count; i += VLANES) {
        vf lead = vf_load(x_logs + i), xs = vf_load(x + i), ys = vf_load(y + i);
        vmask behind = vf_less(lead, vf_all(0));
        vf lowered = vf_times_exp(vf_select(behind, xs, ys), -vf_abs(lead));
        vf_store(x + i, vf_select(behind, lowered, xs));
        vf_store(y + i, vf_select(behind, ys, lowered));
    }
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand a = entries_operand(block, A), b = entries_operand(block, B);
    SCRATCH(double, others);
    SCRATCH(double, room);
    const struct operand parts = entries_derive(block, count, room, part_of);

    (void)state;
    gamma_cores(a, block, 0, count, out);
    gamma_cores(b, block, GAMMA_SUPPLIES, count, others);
    if (gamma_is_boosted(a, count) || gamma_is_boosted(b, count))
        apply_boosts(block, count, out, others);

    /* The smaller share is the accurate one, so that values near 1 are rounded only once. */
    for (size_t i = 0; i < count; i += VLANES) {
        vf part = operand_load(parts, i);
        vf x = part * vf_load(out + i), y = part * vf_load(others + i);
        vf smaller = vf_min(x, y) / (x + y);
        vf_store(out + i, vf_select(vf_less(x, y), smaller, 1 - smaller));
    }
}

static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    TRY(gamma_tables_check(setup, A));
    TRY(gamma_tables_check(setup, B));
    return gamma_tables_logit(setup, A, setup_number(setup, A), setup_number(setup, B), table);
}

/* The table gives the odds as (a / b) e^y. As above, the smaller share is the accurate one. */
static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand a = entries_operand(block, A), b = entries_operand(block, B);

    tabulated_fill(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf odds = vf_times_exp(operand_load(a, i) / operand_load(b, i), vf_load(out + i));
        vmask low = vf_less(odds, vf_all(1));
        vf smaller = vf_select(low, odds, vf_all(1)) / (1 + odds);
        vf_store(out + i, vf_select(low, smaller, 1 - smaller));
    }
}

SIMD_INLINE struct log_f_shapes shapes_of(const vf x[])
{
    return (struct log_f_shapes){x[A], x[B]};
}

SIMD_INLINE vf value_of(const vf x[], vf y)
{
    vmask low;
    vf smaller = log_f_share(shapes_of(x), y, &low);

    return vf_select(low, smaller, 1 - smaller);
}

SIMD_INLINE vf y_of(const vf x[], vf value)
{
    return incomplete_log_odds(x[A], x[B], value);
}

LOG_F_DIRECT(shapes_of, value_of, y_of)

static variate_status check(struct setup *setup)
{
    TRY(log_f_check(setup, A));
    return log_f_check(setup, B);
}

static variate_status prepare(struct setup *setup)
{
    if (setup_is_direct(setup))
        return log_f_prepare_direct(setup, sample_direct);
    if (setup_is_quantile(setup))
        return tabulated_prepare(setup, B + 1, tabulate, sample_inverse);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_beta = {
    .about = {.name = "beta",
              .summary = "The beta distribution on [0, 1], with mean a / (a + b)",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma-ratio", .summary = "X / (X + Y), for two gammas"},
                EACH_METHOD("X / (X + Y), for two gammas"),
                TABULATED_METHOD("the logarithm of the odds"),
                LOG_F_METHOD},
    .parameters = {[A] = {PER_VALUE("a", "The shape at 0"), ALIASES("alpha", "shape1"), POSITIVE,
                          REQUIRED("2")},
                   [B] = {PER_VALUE("b", "The shape at 1"), ALIASES("beta", "shape2"), POSITIVE,
                          REQUIRED("5")}},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
