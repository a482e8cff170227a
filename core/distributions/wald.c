/*
 * The inverse Gaussian: Michael, Schucany and Haas, "Generating random variates using
 * transformations with multiple roots" (1976). With q = |z| sqrt(mean / shape) / 2 and
 * r = (q + sqrt(q^2 + 1))^2, the two roots are mean / r and mean r, a form in which nothing
 * cancels. The first is served with a chance of r / (r + 1).
 *
 * `inverse` tabulates t, the distance of the logarithm from its mode. With phi = shape / mean, the
 * density of t is exp(-A (e^t - 1 - t) - B (e^-t - 1 + t)), where B - A = 1/2 and 4 A B = phi^2.
 * The value is e^t shape / (2 B).
 */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "math/exp_excess.h"
#include "samplers/continuous/tabulated.h"
#include "samplers/continuous/ziggurat.h"

enum { MEAN, SHAPE };

/* Past this ratio the law is Levy's to within 1e-50, and does not depend on the mean. */
SIMD_INLINE vf mean_of(const vf x[])
{
    return vf_min(x[MEAN], x[SHAPE] * 1e100);
}

SIMD_INLINE vf half_skew_of(const vf x[])
{
    return vf_sqrt(mean_of(x)) / vf_sqrt(x[SHAPE]) / 2;
}

SIMD_INLINE vf ratio_of(vf q)
{
    return 1 + 2 * q * (q + vf_sqrt(q * q + 1));
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);
    SCRATCH(double, room);
    const struct operand half_skew = entries_derive(block, count, room, half_skew_of);

    (void)state;
    ziggurat_fill(block, 0, count, out);
    supply_draws(block, ZIGGURAT_SUPPLIES, 0, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        vf r = ratio_of(operand_load(half_skew, i) * vf_abs(vf_load(out + i)));
        vmask larger = vf_less(uniform_open(vu_load(draws + i)) * (r + 1), vf_all(1));
        vf_store(out + i, vf_select(larger, r, 1 / r));
    }
}

/* Above this range every value rounds to the mean. */
SIMD_INLINE vf phi_of(const vf x[])
{
    return vf_clamp(x[SHAPE] / x[MEAN], 1e-100, 1e40);
}

SIMD_INLINE vf b_of(vf phi)
{
    return 0.25 + vf_sqrt(0.0625 + 0.25 * phi * phi);
}

static double density(const void *context, double t)
{
    const double *weights = context; /* A and B. */
    return scalar_times_exp(1, -weights[0] * exp_excess(t) - weights[1] * exp_excess(-t));
}

static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    vf phi = phi_of((vf[]){vf_all(setup_number(setup, MEAN)), vf_all(setup_number(setup, SHAPE))});
    double b = b_of(phi)[0], weights[] = {phi[0] * phi[0] / (4 * b), b};
    struct smooth_law law = {density, weights, .scale = 1 / sqrt(2 * b), .low = -INFINITY,
                             .high = INFINITY};

    return smooth_quantile(setup, SHAPE, &law, table);
}

static void keep_phi(vf x[])
{
    x[MEAN] = x[SHAPE] = phi_of(x);
}

/* The mode of the logarithm is ln of this, in units of mean_of. */
SIMD_INLINE vf centre_of(const vf x[])
{
    return phi_of(x) / (2 * b_of(phi_of(x)));
}

static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, room);
    const struct operand centre = entries_derive(block, count, room, centre_of);

    tabulated_fill(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_times_exp(operand_load(centre, i), vf_load(out + i)));
}

SIMD_INLINE struct mapping mapping(const vf x[])
{
    return mapping_scaled(mean_of(x));
}

MAPPER(map, mapping)

static variate_status check(struct setup *setup)
{
    /* The larger root at a rare z; or Markov's bound; or that of Levy's law, which lies above. */
    FOR_ENTRIES (setup, x) {
        vf mean = mean_of(x), root = mean * ratio_of(half_skew_of(x) * RARE_GAUSSIAN);
        TRY(entries_reach(setup, MEAN, vf_min(root, vf_min(mean * 1e15, x[SHAPE] * 1e30))));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    mapping_set(setup, mapping, map);
    if (setup_is_quantile(setup))
        return tabulated_prepare_reduced(setup, SHAPE + 1, keep_phi, tabulate, sample_inverse);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_wald = {
    .about = {.name = "wald",
              .aliases = NAMES("inverse-gaussian", "inverse-normal"),
              .summary = "The inverse Gaussian, with variance mean^3 / shape",
              .dtype = VARIATE_F64},
    .methods = {{.name = "michael-schucany-haas",
                 .summary = "One of the two roots that a squared Gaussian gives",
                 IS_EACH},
                TABULATED_METHOD("the logarithm")},
    .parameters = {[MEAN] = {PER_VALUE("mean", "The mean"), ALIASES("mu"), POSITIVE, REQUIRED("1")},
                   [SHAPE] = {PER_VALUE("shape", "The shape, which NumPy calls scale"),
                              ALIASES("lambda", "scale"), POSITIVE, REQUIRED("3")}},
    .check = check,
    .prepare = prepare,
};
