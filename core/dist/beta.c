/*
 * The beta, with density x^(a - 1) (1 - x)^(b - 1): X / (X + Y), for gammas of shapes a and b.
 * At tiny shapes both underflow, so only the ratio of their boosts is formed; see sampling/gamma.h.
 */
#include "dist/catalogue.h"
#include "sampling/gamma.h"

enum { A, B };

struct beta {
    struct gamma a, b;
};

/* Scales the smaller of x and y by the ratio of their factors. */
static void apply_boosts(const struct beta *law, const struct block *block, size_t count, double *x,
                         double *y)
{
    SCRATCH(double, x_logs);
    SCRATCH(double, y_logs);

    /* In units of 1 / unit, the larger shape's logarithm is finite, so no inf - inf arises. */
    double unit = fmin(fmax(law->a.shape, law->b.shape), 1);
    gamma_boosts(&law->a, block, 0, count, unit / law->a.shape, x_logs);
    gamma_boosts(&law->b, block, GAMMA_SUPPLIES, count, unit / law->b.shape, y_logs);
    for (size_t i = 0; i < count; i += VLANES) {
        vf lead = (vf_load(x_logs + i) - vf_load(y_logs + i)) / unit;
        vf xs = vf_load(x + i), ys = vf_load(y + i);
        vmask behind = vf_less(lead, vf_all(0));
        vf lowered = vf_times_exp(vf_select(behind, xs, ys), -vf_abs(lead));
        vf_store(x + i, vf_select(behind, lowered, xs));
        vf_store(y + i, vf_select(behind, ys, lowered));
    }
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct beta *law = state;
    SCRATCH(double, others);

    /* Halves keep the sum of two huge shapes finite. */
    double part = law->a.shape + law->b.shape > 0x1p1000 ? 0.5 : 1;

    gamma_cores(&law->a, block, 0, count, out);
    gamma_cores(&law->b, block, GAMMA_SUPPLIES, count, others);
    if (gamma_is_boosted(&law->a) || gamma_is_boosted(&law->b))
        apply_boosts(law, block, count, out, others);

    /* The smaller share is the accurate one, so that values near 1 are rounded only once. */
    for (size_t i = 0; i < count; i += VLANES) {
        vf x = part * vf_load(out + i), y = part * vf_load(others + i);
        vf smaller = vf_min(x, y) / (x + y);
        vf_store(out + i, vf_select(vf_less(x, y), smaller, 1 - smaller));
    }
}

static variate_status prepare(struct setup *setup)
{
    struct beta *law = SETUP_STATE(setup, struct beta);

    law->a = gamma_of_shape(setup_number(setup, A));
    law->b = gamma_of_shape(setup_number(setup, B));
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_beta = {
    .about = {.name = "beta",
              .summary = "The beta distribution on [0, 1], with mean a / (a + b)",
              .dtype = VARIATE_F64},
    .methods = {{.name = "gamma-ratio", .summary = "X / (X + Y), for two gammas"}},
    .parameters = {[A] = {PARAMETER("a", "The shape at 0"), ALIASES("alpha", "shape1"), POSITIVE,
                          REQUIRED("2")},
                   [B] = {PARAMETER("b", "The shape at 1"), ALIASES("beta", "shape2"), POSITIVE,
                          REQUIRED("5")}},
    .prepare = prepare,
};
