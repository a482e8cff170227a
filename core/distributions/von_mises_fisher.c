/*
 * Unit vectors x in d dimensions, with density proportional to exp(kappa mu . x).
 *
 * The angle from mu is by rejection: Wood, "Simulation of the von Mises Fisher distribution"
 * (1994). It is written in half angles, so nothing cancels at any kappa. Let s be one coordinate of
 * a uniform direction. The candidate has tan^2(angle / 2) = b (1 + s) / (1 - s), and the ratio of
 * densities is ((1 + e) exp(-e))^(d - 1), where e = (1 - b) s / (1 - s + b (1 + s)). In three
 * dimensions 1 - cos(angle) is an exponential cut off at 2, which needs no rejection.
 *
 * The rest of x is a uniform direction across mu: d - 1 Gaussians, which the reflection that takes
 * the first axis to mu, or to -mu if that is further from it, carries there.
 */
#include "distributions/catalogue.h"
#include "kernel/rejection.h"
#include "math/scalar.h"
#include "math/trig.h"
#include "samplers/continuous/exponential.h"
#include "samplers/continuous/ziggurat.h"

enum { MU, KAPPA };
enum { CANDIDATE_SUPPLY, TEST_SUPPLY, GAUSSIAN_SUPPLY };

struct fisher {
    size_t dim;
    double root_b;      /* b itself underflows at the largest kappa. */
    double kappa, mass; /* For three dimensions; the mass is 1 - e^(-2 kappa). */
    double *mu;         /* Of length 1. */
    double *gaussians;  /* Scratch for a block. */
};

/*
 * The tangent of half the angle, marked. s is r cos(a) for a uniform a, where 1 - r^2 is
 * U^(2 / (d - 2)): Ulrich, "Computer generation of distributions on the m-sphere" (1984).
 */
SIMD_INLINE vf attempt(const struct fisher *law, vu radial, vu angular, vu test)
{
    const double b = law->root_b * law->root_b, across = (double)law->dim - 1;
    vf sine, cosine, r2 = vf_all(1);
    vmask swapped = vu_has_bit(angular, 0), negative = vu_has_bit(angular, 1);

    if (law->dim > 2)
        r2 = -vf_expm1(vf_log(uniform_open(radial)) * (2 / (across - 1)));
    vf_sincos_quarter(uniform_centred(angular), &sine, &cosine);
    vf along = vf_select(swapped, sine, cosine), aside = vf_select(swapped, cosine, sine);
    vf size = vf_sqrt(r2) * vf_abs(along), far = 1 + size;
    vf near = (aside * aside + along * along * (1 - r2)) / far; /* 1 - |s| */
    vf plus = vf_select(negative, near, far), minus = vf_select(negative, far, near);
    vf e = (1 - b) * vf_select(negative, -size, size) / (minus + b * plus);

    return rejection_mark(law->root_b * vf_sqrt(plus / minus),
                          vf_at_most(vf_log(uniform_open(test)), across * (vf_log1p(e) - e)));
}

/* The same tangent in three dimensions. Rounding must not carry the cosine to -1. */
SIMD_INLINE vf tangent_in_space(const void *state, vu draw)
{
    const struct fisher *law = state;
    vf e = exponential_below(draw, vf_all(law->mass));
    vf rest = vf_max(2 - e * (1 / law->kappa), vf_all(DBL_EPSILON));

    return vf_sqrt(e / rest) * (1 / sqrt(law->kappa));
}

static void draw_tangents(const struct fisher *law, const struct block *block, size_t rows,
                          double *tangents)
{
    BATCH_SCRATCH(uint64_t, even);
    BATCH_SCRATCH(uint64_t, odd);
    BATCH_SCRATCH(uint64_t, tests);

    for (struct rejection r = rejection_start(rows); rejection_next(&r);) {
        supply_pairs(block, CANDIDATE_SUPPLY, r.first, r.batch, even, odd);
        supply_draws(block, TEST_SUPPLY, r.first, r.batch, tests);
        for (size_t i = 0; i < r.batch; i += VLANES) {
            vf marked = attempt(law, vu_load(even + i), vu_load(odd + i), vu_load(tests + i));
            rejection_keep(&r, tangents, marked, rejection_accepted(marked));
        }
    }
}

/* Makes the rows of `lanes`, a row in each lane. */
SIMD_INLINE void turn(const struct fisher *law, vu lanes, vf tangent, double *out)
{
    const double *mu = law->mu;
    const vu from = lanes * (law->dim - 1), to = lanes * law->dim;
    vf squares = vf_all(0), dot = vf_all(0);

    for (size_t i = 1; i < law->dim; i++) {
        vf g = vf_gather(law->gaussians + (i - 1), from);
        squares += g * g;
        dot += g * mu[i];
    }
    vf half = 1 / (1 + tangent * tangent), cosine = (1 - tangent * tangent) * half;
    vf stretch = 2 * tangent * half / vf_sqrt(squares);
    vf share = cosine - stretch * dot * (1 / (1 + fabs(mu[0])));

    vf_scatter(out, to, cosine * mu[0] - stretch * dot * copysign(1, mu[0]));
    for (size_t i = 1; i < law->dim; i++)
        vf_scatter(out + i, to,
                   share * mu[i] + stretch * vf_gather(law->gaussians + (i - 1), from));
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct fisher law = *(const struct fisher *)state;
    SCRATCH(double, tangents);

    if (law.dim == 3)
        supply_transform(&law, block, rows, tangents, tangent_in_space);
    else
        draw_tangents(&law, block, rows, tangents);
    ziggurat_fill(block, GAUSSIAN_SUPPLY, rows * (law.dim - 1), law.gaussians);
    for (size_t row = 0; row < rows; row += VLANES) {
        /* Spare lanes repeat the last row. */
        vu lanes = vu_lane_numbers() + row, last = vu_all(rows - 1);
        lanes = vu_select(vu_less(lanes, last), lanes, last);
        turn(&law, lanes, vf_gather(tangents, lanes), out);
    }
}

static variate_status normalise(struct setup *setup, struct fisher *law)
{
    const double *given = setup->arguments[MU].values;
    double largest = 0, squares = 0;

    for (size_t i = 0; i < law->dim; i++)
        largest = fmax(largest, fabs(given[i]));
    if (largest == 0)
        return setup_refuse(setup, MU, "every entry of mu is 0, which is no direction");
    for (size_t i = 0; i < law->dim; i++)
        squares += given[i] / largest * (given[i] / largest);
    for (size_t i = 0; i < law->dim; i++)
        law->mu[i] = given[i] / largest / sqrt(squares);
    return VARIATE_OK;
}

/* b = m / (kappa + sqrt(kappa^2 + m^2)), for m = (d - 1) / 2. */
static double root_of_b(double kappa, double m)
{
    double unit = fmax(kappa, m), k = kappa / unit;
    return sqrt(m / (k + sqrt(k * k + m / unit * (m / unit)))) / sqrt(unit);
}

static variate_status prepare(struct setup *setup)
{
    struct fisher *law = SETUP_STATE(setup, struct fisher);

    law->dim = setup->arguments[MU].length;
    if (law->dim < 2)
        return setup_refuse(setup, MU,
                            "mu has 1 entry; it must have at least 2. For angles, use von-mises");
    law->root_b = root_of_b(setup_number(setup, KAPPA), (double)(law->dim - 1) / 2);
    law->kappa = fmax(setup_number(setup, KAPPA), DBL_EPSILON / 4); /* Uniform, to rounding. */
    law->mass = -scalar_expm1(-2 * law->kappa);
    setup->plan->sample = sample;
    setup_rows(setup, law->dim);
    law->mu = setup_allocate(setup, law->dim * (1 + setup->plan->block_rows));
    if (!law->mu)
        return VARIATE_NO_MEMORY;
    law->gaussians = law->mu + law->dim;
    TRY(normalise(setup, law));
    return setup_bounds(setup, MU, -1, 1);
}

const struct law dist_von_mises_fisher = {
    .about = {.name = "von-mises-fisher",
              .aliases = NAMES("vmf"),
              .summary = "Directions gathered around mu: rows of length 1",
              .dtype = VARIATE_F64,
              .rows = true},
    .methods = {{.name = "wood",
                 .summary =
                     "Wood's rejection, in half angles; inverse transform in three dimensions"}},
    .parameters = {[MU] = {PARAMETER("mu", "The mean direction, of any length"),
                           ALIASES("mean", "direction", "mean-direction"),
                           LIST(VARIATE_LIST, -DBL_MAX, DBL_MAX,
                                "a list of two or more finite numbers, not all 0"),
                           REQUIRED("1,2,2")},
                   [KAPPA] = {PARAMETER("kappa", "The concentration"), ALIASES("concentration"),
                              NOT_NEGATIVE, REQUIRED("10")}},
    .prepare = prepare,
};
