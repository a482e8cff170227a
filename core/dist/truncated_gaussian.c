/*
 * A Gaussian, given that it lies in [low, high]. No CDF is inverted, since that rounds to 1 far
 * out. One of three proposals is used, and each is accepted at least a third of the time:
 *
 *   flat    a uniform, where the density falls by at most a factor of e over the interval
 *   centre  the Gaussian itself, where the interval holds mu
 *   tail    an exponential from the bound nearer to mu, as in Robert, "Simulation of truncated
 *           normal variables" (1995), cut off at the other bound
 *
 * flat and tail measure from a bound, so they keep their precision however far away mu is.
 */
#include "dist/catalogue.h"
#include "math/scalar.h"
#include "sampling/exponential.h"
#include "sampling/rejection.h"
#include "sampling/ziggurat.h"

enum { MU, SIGMA, LOW, HIGH };

struct truncated {
    double low, high;              /* centre: the bounds, in sigmas from mu */
    double peak, slope, curvature; /* flat: ln density is -y (slope + curvature y), y = U - peak */
    double mass, step, best;       /* tail: E is cut to this mass, and E step is in sigmas */
};

SIMD_INLINE vf flat_attempt(const void *state, vu even, vu odd)
{
    const struct truncated *law = state;
    vf u = uniform_open(even), y = u - law->peak;
    return rejection_mark(u,
                          vf_at_most(y * (law->slope + law->curvature * y), exponential_of(odd)));
}

REJECTION_SAMPLER(sample_flat, flat_attempt)

/* The ratio of the densities is a Gaussian curve that peaks `best` sigmas past the bound. */
SIMD_INLINE vf tail_attempt(const void *state, vu even, vu odd)
{
    const struct truncated *law = state;
    vf e = exponential_below(even, vf_all(law->mass)), miss = e * law->step - law->best;
    return rejection_mark(e, vf_at_most(miss * miss, 2 * exponential_of(odd)));
}

REJECTION_SAMPLER(sample_tail, tail_attempt)

static void sample_centre(const void *state, const struct block *block, size_t count, double *out)
{
    const struct truncated *law = state;
    BATCH_SCRATCH(double, gaussians);
    struct ziggurat ziggurat;

    ziggurat_start(&ziggurat, block, 0);
    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        ziggurat_next(&ziggurat, r.batch, gaussians);
        for (size_t i = 0; i < r.batch; i += VLANES) {
            vf z = vf_load(gaussians + i);
            rejection_keep(&r, out, z,
                           vf_at_most(vf_all(law->low), z) & vf_at_most(z, vf_all(law->high)));
        }
    }
}

/* (x - y) / unit, also where the difference overflows. */
static double distance(double x, double y, double unit)
{
    return isinf(x - y) ? (x / 2 - y / 2) / unit * 2 : (x - y) / unit;
}

/* Serves origin + sigma * step * x, in halves where a product could overflow before the sum. */
static void measure_from(struct plan *plan, double origin, double sigma, double step)
{
    plan->divisor = sigma > 0x1p1000 ? 0.5 : 1;
    plan->location = origin * plan->divisor;
    plan->scale = sigma * plan->divisor * step;
}

static void prepare_around_mu(struct setup *setup, double mu, double sigma, double low, double high)
{
    struct truncated *law = SETUP_STATE(setup, struct truncated);
    double width = distance(high, low, sigma);

    law->low = distance(low, mu, sigma);
    law->high = distance(high, mu, sigma);
    if (fmax(-law->low, law->high) > M_SQRT2) {
        setup->plan->sample = sample_centre;
        measure_from(setup->plan, mu, sigma, 1);
        return;
    }
    law->peak = width > 0 ? -law->low / width : 0;
    law->curvature = width * width / 2;
    setup->plan->sample = sample_flat;
    setup_span(setup, low, high);
}

/* `side` is 1 if the interval lies above mu, and -1 if below. */
static void prepare_beside_mu(struct setup *setup, double mu, double sigma, double near, double far,
                              double side)
{
    struct truncated *law = SETUP_STATE(setup, struct truncated);
    double gap = side * distance(near, mu, sigma), width = side * distance(far, near, sigma);

    /* Any `best` up to the width is right; Robert's is the most often accepted. */
    law->best = fmin(2 / (gap + sqrt(gap * gap + 4)), width / 2);
    law->step = 1 / (gap + law->best);

    /* Where the gap overflows, 1 / gap and gap * width may still be in range. */
    double step = isinf(gap) ? sigma / 2 / fabs(near / 2 - mu / 2) : law->step;
    double slope =
        isinf(gap) ? side * distance(far, near, fmax(sigma * step, DBL_TRUE_MIN)) : gap * width;

    if (slope + width * width / 2 <= 1) {
        law->slope = slope;
        law->curvature = width * width / 2;
        setup->plan->sample = sample_flat;
        setup_span(setup, near, far);
        return;
    }
    law->mass = -scalar_expm1(isinf(gap) ? -slope : -width * (gap + law->best));
    setup->plan->sample = sample_tail;
    measure_from(setup->plan, near, sigma, side * step);
}

/* The tail is no heavier than that of a half Gaussian from the interval's point nearest to mu. */
static variate_status check_reach(struct setup *setup, double mu, double sigma, double low,
                                  double high)
{
    double mode = fmin(fmax(mu, low), high), spread = (RARE_GAUSSIAN + 0.1) * sigma;

    TRY(setup_reach(setup, mode == mu ? MU : mode == low ? LOW : HIGH, fabs(mode)));
    return setup_reach(setup, SIGMA, fmax(-fmax(low, mode - spread), fmin(high, mode + spread)));
}

static variate_status prepare(struct setup *setup)
{
    double mu = setup_number(setup, MU), sigma = setup_number(setup, SIGMA);
    double low = setup_number(setup, LOW), high = setup_number(setup, HIGH);

    TRY(setup_ordered(setup, LOW, HIGH, true));
    if (sigma == 0 && (mu < low || mu > high))
        return setup_refuse(setup, SIGMA, "sigma=0 puts every value at %s, outside [%s, %s]",
                            setup_show(setup, MU).text, error_number(low).text,
                            error_number(high).text);
    TRY(check_reach(setup, mu, sigma, low, high));

    if (sigma == 0 || low == high) {
        setup->plan->sample = sample_flat;
        measure_from(setup->plan, sigma == 0 ? mu : low, 0, 0);
    } else if (mu <= low) {
        prepare_beside_mu(setup, mu, sigma, low, high, 1);
    } else if (mu >= high) {
        prepare_beside_mu(setup, mu, sigma, high, low, -1);
    } else {
        prepare_around_mu(setup, mu, sigma, low, high);
    }
    return setup_bounds(setup, HIGH, low, high);
}

const struct law dist_truncated_gaussian = {
    .about = {.name = "truncated-gaussian",
              .aliases = NAMES("truncated-normal", "truncnorm"),
              .summary = "A Gaussian kept within [low, high]",
              .dtype = VARIATE_F64},
    .methods = {{.name = "standard",
                 .summary =
                     "Rejection from a uniform, a Gaussian or an exponential, whichever fits"}},
    .parameters = {[MU] = GAUSSIAN_MU,
                   [SIGMA] = GAUSSIAN_SIGMA,
                   [LOW] = {PARAMETER("low", "The lower bound, in the data's units"),
                            ALIASES("min", "lower"),
                            DOMAIN(VARIATE_REAL, -INFINITY, DBL_MAX, "a finite number, or -inf"),
                            .about.fallback = "-inf", .fallback = -INFINITY, .about.example = "-1"},
                   [HIGH] = {PARAMETER("high", "The upper bound, in the data's units"),
                             ALIASES("max", "upper"),
                             DOMAIN(VARIATE_REAL, -DBL_MAX, INFINITY, "a finite number, or inf"),
                             .about.fallback = "inf", .fallback = INFINITY, .about.example = "2"}},
    .prepare = prepare,
};
