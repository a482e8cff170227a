/*
 * The inverse Gaussian: Michael, Schucany and Haas, "Generating random variates using
 * transformations with multiple roots" (1976). With q = |z| sqrt(mean / shape) / 2 and
 * r = (q + sqrt(q^2 + 1))^2, the two roots are mean / r and mean r, a form in which nothing
 * cancels. The first is served with a chance of r / (r + 1).
 */
#include "dist/catalogue.h"
#include "sampling/ziggurat.h"

enum { MEAN, SHAPE };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const double half_skew = *(const double *)state;
    SCRATCH(uint64_t, draws);

    ziggurat_fill(block, 0, count, out);
    supply_draws(block, ZIGGURAT_SUPPLIES, 0, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        vf q = half_skew * vf_abs(vf_load(out + i));
        vf r = 1 + 2 * q * (q + vf_sqrt(q * q + 1));
        vmask larger = vf_less(uniform_open(vu_load(draws + i)) * (r + 1), vf_all(1));
        vf_store(out + i, vf_select(larger, r, 1 / r));
    }
}

static variate_status prepare(struct setup *setup)
{
    /* Past this ratio the law is Levy's to within 1e-50, and does not depend on the mean. */
    double shape = setup_number(setup, SHAPE),
           mean = fmin(setup_number(setup, MEAN), shape * 1e100);
    double half_skew = sqrt(mean) / sqrt(shape) / 2, q = half_skew * RARE_GAUSSIAN;

    *SETUP_STATE(setup, double) = half_skew;
    setup->plan->sample = sample;
    setup->plan->scale = mean;

    /* The larger root at a rare z; or Markov's bound; or that of Levy's law, which lies above. */
    double root = mean * (1 + 2 * q * (q + sqrt(q * q + 1)));
    return setup_reach(setup, MEAN, fmin(root, fmin(mean * 1e15, shape * 1e30)));
}

const struct law dist_wald = {
    .about = {.name = "wald",
              .aliases = NAMES("inverse-gaussian", "inverse-normal"),
              .summary = "The inverse Gaussian, with variance mean^3 / shape",
              .dtype = VARIATE_F64},
    .methods = {{.name = "michael-schucany-haas",
                 .summary = "One of the two roots that a squared Gaussian gives"}},
    .parameters = {[MEAN] = {PARAMETER("mean", "The mean"), ALIASES("mu"), POSITIVE, REQUIRED("1")},
                   [SHAPE] = {PARAMETER("shape", "The shape, which NumPy calls scale"),
                              ALIASES("lambda", "scale"), POSITIVE, REQUIRED("3")}},
    .prepare = prepare,
};
