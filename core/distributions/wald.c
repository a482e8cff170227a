/*
 * The inverse Gaussian: Michael, Schucany and Haas, "Generating random variates using
 * transformations with multiple roots" (1976). With q = |z| sqrt(mean / shape) / 2 and
 * r = (q + sqrt(q^2 + 1))^2, the two roots are mean / r and mean r, a form in which nothing
 * cancels. The first is served with a chance of r / (r + 1).
 */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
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
    setup->plan->sample = sample;
    mapping_set(setup, mapping, map);
    return VARIATE_OK;
}

const struct law dist_wald = {
    .about = {.name = "wald",
              .aliases = NAMES("inverse-gaussian", "inverse-normal"),
              .summary = "The inverse Gaussian, with variance mean^3 / shape",
              .dtype = VARIATE_F64},
    .methods = {{.name = "michael-schucany-haas",
                 .summary = "One of the two roots that a squared Gaussian gives",
                 IS_EACH}},
    .parameters = {[MEAN] = {PER_VALUE("mean", "The mean"), ALIASES("mu"), POSITIVE, REQUIRED("1")},
                   [SHAPE] = {PER_VALUE("shape", "The shape, which NumPy calls scale"),
                              ALIASES("lambda", "scale"), POSITIVE, REQUIRED("3")}},
    .check = check,
    .prepare = prepare,
};
