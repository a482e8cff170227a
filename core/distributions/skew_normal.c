/*
 * Azzalini's skew-normal, with density 2 phi(z) Phi(shape z). For Gaussians z1 and z2 it is
 * (shape |z1| + z2) / sqrt(1 + shape^2): Henze, "A probabilistic representation of the
 * 'skew-normal' distribution" (1986). Its size is that of a Gaussian.
 */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "math/elementary.h"
#include "math/scalar.h"
#include "samplers/continuous/tabulated.h"
#include "samplers/continuous/ziggurat.h"

enum { LOC, SPREAD, SHAPE };

/* sqrt(1 + shape^2), which is |shape| to the bit long before the square overflows. */
SIMD_INLINE vf length_of(const vf x[])
{
    vf size = vf_abs(x[SHAPE]);
    return vf_select(vf_less(size, vf_all(1 / DBL_EPSILON)), vf_sqrt(1 + size * size), size);
}

SIMD_INLINE vf folded_share(const vf x[])
{
    return x[SHAPE] / length_of(x);
}

SIMD_INLINE vf plain_share(const vf x[])
{
    return 1 / length_of(x);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, folded_room);
    SCRATCH(double, plain_room);
    SCRATCH(double, others);
    const struct operand folded = entries_derive(block, count, folded_room, folded_share);
    const struct operand plain = entries_derive(block, count, plain_room, plain_share);

    (void)state;
    ziggurat_fill(block, 0, count, out);
    ziggurat_fill(block, ZIGGURAT_SUPPLIES, count, others);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, operand_load(folded, i) * vf_abs(vf_load(out + i)) +
                              operand_load(plain, i) * vf_load(others + i));
}

/* Past this size, less than a step of U lies on the far side of 0. */
#define ENDLESS_SHAPE 1e20

static double density(const void *shape, double z)
{
    double slant = *(const double *)shape * z;
    return scalar_times_exp(elementary_erfc(vf_all(-M_SQRT1_2 * slant))[0], -0.5 * z * z);
}

/* The walk starts at 0, where the density rises over a length of 1 / shape. */
static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    double shape = fmin(fmax(setup_number(setup, SHAPE), -ENDLESS_SHAPE), ENDLESS_SHAPE);
    struct smooth_law law = {density, &shape, .scale = 1 / (1 + fabs(shape)), .low = -INFINITY,
                             .high = INFINITY};

    return smooth_quantile(setup, SHAPE, &law, table);
}

static void keep_shape(vf x[])
{
    x[LOC] = x[SPREAD] = vf_all(0);
}

static variate_status check(struct setup *setup)
{
    return mapping_check_location_scale(setup, RARE_GAUSSIAN);
}

static variate_status prepare(struct setup *setup)
{
    mapping_set_location_scale(setup);
    if (setup_is_quantile(setup))
        return tabulated_prepare_reduced(setup, SHAPE + 1, keep_shape, tabulate, tabulated_fill);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_skew_normal = {
    .about = {.name = "skew-normal",
              .aliases = NAMES("skewnorm", "skew-gaussian"),
              .summary = "A Gaussian that leans to the side of its shape's sign",
              .dtype = VARIATE_F64,
              .ambiguous = NAMES("mean", "sd", "std", "sigma", "xi"),
              .ambiguity = "libraries differ on it; give shape, loc and scale, which are not the "
                           "mean and the standard deviation"},
    .methods = {{.name = "henze", .summary = "A folded Gaussian plus a plain one", IS_EACH},
                TABULATED_METHOD("the standard value")},
    .parameters = {[LOC] = LOCATION,
                   [SPREAD] = SCALE,
                   [SHAPE] = {PER_VALUE("shape", "The slant; 0 gives the Gaussian"),
                              ALIASES("a", "alpha"), FINITE, REQUIRED("4")}},
    .check = check,
    .prepare = prepare,
};
