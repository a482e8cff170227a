/*
 * The von Mises, with density proportional to exp(kappa cos(x - mu)) on [-pi, pi].
 *
 * Rejection from a wrapped Cauchy: Best and Fisher, "Efficient simulation of the von Mises
 * distribution" (1979). It is written in half angles, so nothing cancels at any kappa. With T
 * Cauchy and t = c T, the angle is 2 atan t, and sin^2 of its half is t^2 / (1 + t^2). For y = y0 +
 * 2 kappa sin^2 and c^2 = y0 / (2 kappa + y0), the ratio of densities is y e^(1 - y).
 *
 * `inverse` rises from -pi to pi, so its table has two arcs: the one around mu, and the one that
 * has passed an end and comes in at the other.
 */
#include "distributions/catalogue.h"
#include "kernel/settle.h"
#include "math/elementary.h"
#include "math/scalar.h"
#include "math/trig.h"
#include "samplers/continuous/tabulated.h"

enum { MU, KAPPA };

#define TWO_PI_REST 0x1.1a62633145c07p-52 /* 2 pi - 2 M_PI */

struct von_mises {
    vf y0, c, kappa_c; /* kappa_c is sqrt(2 kappa) c */
};

/* Any y0 above 0 is right; Best and Fisher's is the most often accepted. */
SIMD_INLINE struct von_mises von_mises_of(const vf x[])
{
    vf kappa = x[KAPPA], y0 = 0.5 + 0.5 / (vf_sqrt(1 + 4 * kappa * kappa) + 2 * kappa);
    vf c = vf_sqrt(y0 / 2) / vf_sqrt(kappa + y0 / 2);
    return (struct von_mises){y0, c, M_SQRT2 * vf_sqrt(kappa) * c};
}

SIMD_INLINE vf attempt(const void *state, vu even, vu odd)
{
    const struct von_mises *law = state;
    vf cauchy = vf_tan_pi(uniform_centred(even)), t = law->c * cauchy, k = law->kappa_c * cauchy;
    vf y = law->y0 + k * k / (1 + t * t);
    return rejection_mark(t, vf_at_most(vf_log(uniform_open(odd) / y), 1 - y));
}

SETTLE_SAMPLER(sample_tangents, struct von_mises, von_mises_of, attempt)

/* IEEE remainder is exact, so it is the same in every libm. */
static double reduce_angle(double angle)
{
    double rest = remainder(angle, 2 * M_PI), turns = (angle - rest) / (2 * M_PI);
    return remainder(rest - turns * TWO_PI_REST, 2 * M_PI);
}

SIMD_INLINE vf direction_of(const vf x[])
{
    vf mu = x[MU];

    if (vm_any(vf_less(vf_all(M_PI), vf_abs(mu))))
        for (int lane = 0; lane < VLANES; lane++)
            mu[lane] = reduce_angle(mu[lane]);
    return mu;
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, room);
    const struct operand mu = entries_derive(block, count, room, direction_of);

    sample_tangents(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf x = operand_load(mu, i) + 2 * vf_atan(vf_load(out + i));
        vf wrapped = x - vf_flip(vf_all(2 * M_PI), (vu)x);
        vf_store(out + i, vf_select(vf_less(vf_all(M_PI), vf_abs(x)), wrapped, x));
    }
}

static double density(const void *kappa, double angle)
{
    double sine = elementary_sin(vf_all(angle / 2))[0];
    return scalar_times_exp(1, -2 * (*(const double *)kappa * sine * sine));
}

/* Adds the cells from peak + low to peak + high, unless they have no mass to speak of. */
static variate_status add_arc(struct setup *setup, double peak, double low, double high,
                              struct list *list)
{
    double kappa = setup_number(setup, KAPPA);
    struct smooth_law arc = {density, &kappa, fmin(fmax(0, low), high), 1 / sqrt(1 + kappa),
                             low,     high};
    size_t first = list->count;

    if (low >= high || density(&kappa, arc.mode) < 0x1p-70)
        return VARIATE_OK;
    TRY(smooth_cells(setup, KAPPA, &arc, list));
    struct cell *cells = list->items;
    for (size_t i = first; i < list->count; i++) { /* Rounding must not make the arcs overlap. */
        cells[i].low = fmax(cells[i].low + peak, i ? cells[i - 1].high : -M_PI);
        cells[i].high = fmax(cells[i].high + peak, cells[i].low);
    }
    return VARIATE_OK;
}

static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    double mu = reduce_angle(setup_number(setup, MU));
    struct list cells = {0};

    TRY(add_arc(setup, mu - 2 * M_PI, M_PI - mu, M_PI, &cells));
    TRY(add_arc(setup, mu, fmax(-M_PI, -M_PI - mu), fmin(M_PI, M_PI - mu), &cells));
    TRY(add_arc(setup, mu + 2 * M_PI, -M_PI, -M_PI - mu, &cells));
    TRY(quantile_build(setup, KAPPA, cells.items, cells.count, table));
    list_release(setup, &cells);
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    TRY(setup_bounds(setup, MU, -M_PI, M_PI));
    if (setup_is_quantile(setup))
        return tabulated_prepare(setup, KAPPA + 1, tabulate, tabulated_fill);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_von_mises = {
    .about = {.name = "von-mises",
              .aliases = NAMES("circular-normal"),
              .summary = "Angles on [-pi, pi], gathered around mu",
              .dtype = VARIATE_F64},
    .methods = {{.name = "best-fisher", .summary = "Rejection from a wrapped Cauchy"},
                EACH_METHOD("Rejection from a wrapped Cauchy"),
                TABULATED_METHOD("the angle, from -pi to pi")},
    .parameters =
        {[MU] = {PER_VALUE("mu", "The mean direction, in radians"), ALIASES("loc", "mean"),
                 DOMAIN(VARIATE_REAL, -1e15, 1e15, "a number from -1e15 to 1e15"), DEFAULT(0)},
         [KAPPA] = {PER_VALUE("kappa", "The concentration"), NOT_NEGATIVE, REQUIRED("2")}},
    .prepare = prepare,
};
