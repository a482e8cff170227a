/*
 * A Gaussian, given that it lies in [low, high]. The normal CDF is not inverted, since it rounds to
 * 1 far out. One of three proposals is used, and each is accepted at least a third of the time:
 *
 *   flat    a uniform, where the density falls by at most a factor of e over the interval
 *   centre  the Gaussian itself, where the interval holds mu
 *   tail    an exponential from the bound nearer to mu, as in Robert, "Simulation of truncated
 *           normal variables" (1995), cut off at the other bound
 *
 * flat and tail measure from a bound, so they keep their precision however far away mu is.
 * `inverse` tabulates the density in the same units, and truncation.c has `direct`.
 */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/settle.h"
#include "math/normal_quantile.h"
#include "math/scalar.h"
#include "samplers/continuous/exponential.h"
#include "samplers/continuous/tabulated.h"
#include "samplers/continuous/truncation.h"
#include "samplers/continuous/ziggurat.h"

/* A lane's terms count only for its own proposal, which is the tail if it is no other. */
struct truncated {
    vmask flat, centre;
    vf low, high;              /* centre: the bounds, in sigmas from mu */
    vf peak, slope, curvature; /* flat: ln density is -y (slope + curvature y), y = U - peak */
    vf end, mass, step, best;  /* tail: E is cut at `end`, to this mass; E step is in sigmas */
    struct mapping mapping;
};

/* origin + sigma * step * value, in halves where a product could overflow before the sum. */
SIMD_INLINE struct mapping measure_from(vf origin, vf sigma, vf step)
{
    vf divisor = vf_select(vf_less(vf_all(0x1p1000), sigma), vf_all(0.5), vf_all(1));
    return mapping_of(origin * divisor, sigma * divisor * step, divisor);
}

SIMD_INLINE struct mapping either(vmask mask, struct mapping yes, struct mapping no)
{
    return mapping_of(vf_select(mask, yes.location, no.location),
                      vf_select(mask, yes.scale, no.scale),
                      vf_select(mask, yes.divisor, no.divisor));
}

/* The tail, or the flat proposal, for an interval that lies to one side of mu. */
SIMD_INLINE void fit_beside_mu(struct truncated *law, const vf x[], vf width)
{
    vmask above = vf_at_most(x[MU], x[LOW]);
    vf near = vf_select(above, x[LOW], x[HIGH]), far = vf_select(above, x[HIGH], x[LOW]);
    vf sigma = x[SIGMA], gap = vf_select(above, law->low, -law->high);

    /* Any `best` up to the width is right; Robert's is the most often accepted. */
    law->best = vf_min(2 / (gap + vf_sqrt(gap * gap + 4)), width / 2);
    law->step = 1 / (gap + law->best);
    law->slope = gap * width;

    /* Where the gap overflows, 1 / gap and gap * width may still be in range. */
    vf step = law->step, fall = width * (gap + law->best);
    vmask endless = vf_less(vf_all(DBL_MAX), gap);
    if (vm_any(endless)) {
        step = vf_select(endless, sigma / 2 / vf_abs(near / 2 - x[MU] / 2), step);
        vf slope = distance(x[HIGH], x[LOW], vf_max(sigma * step, vf_all(DBL_TRUE_MIN)));
        law->slope = vf_select(endless, slope, law->slope);
        fall = vf_select(endless, slope, fall);
    }
    law->end = fall;
    law->mass = -vf_expm1(-fall);
    law->flat = vf_at_most(law->slope + law->curvature, vf_all(1));
    law->mapping = either(law->flat, mapping_span(near, far),
                          measure_from(near, sigma, vf_select(above, step, -step)));
}

/* The centre, or the flat proposal, for the lanes whose interval holds mu. */
SIMD_INLINE void fit_around_mu(struct truncated *law, const vf x[], vf width)
{
    vmask around = vf_less(x[LOW], x[MU]) & vf_less(x[MU], x[HIGH]);

    law->centre = around & vf_less(vf_all(M_SQRT2), vf_max(-law->low, law->high));
    law->flat = (law->flat | around) & vm_not(law->centre);
    law->peak = vf_select(around & vf_less(vf_all(0), width), -law->low / width, vf_all(0));
    law->slope = vf_select(around, vf_all(0), law->slope);
    law->mapping = either(around, mapping_span(x[LOW], x[HIGH]), law->mapping);
    law->mapping = either(law->centre, measure_from(x[MU], x[SIGMA], vf_all(1)), law->mapping);
}

/* A constant is a flat proposal that is always accepted, and is scaled by 0. */
SIMD_INLINE void fit_constant(struct truncated *law, const vf x[])
{
    vmask still = vf_at_most(x[SIGMA], vf_all(0)), constant = still | vf_at_most(x[HIGH], x[LOW]);
    vf zero = vf_all(0);

    law->flat |= constant;
    law->centre &= vm_not(constant);
    law->peak = vf_select(constant, zero, law->peak);
    law->slope = vf_select(constant, zero, law->slope);
    law->curvature = vf_select(constant, zero, law->curvature);
    law->mapping =
        either(constant, measure_from(vf_select(still, x[MU], x[LOW]), zero, zero), law->mapping);
}

SIMD_INLINE struct truncated truncated_of(const vf x[])
{
    vf width = distance(x[HIGH], x[LOW], x[SIGMA]);
    struct truncated law = {.low = distance(x[LOW], x[MU], x[SIGMA]),
                            .high = distance(x[HIGH], x[MU], x[SIGMA]),
                            .curvature = width * width / 2};

    fit_beside_mu(&law, x, width);
    fit_around_mu(&law, x, width);
    fit_constant(&law, x);
    return law;
}

SIMD_INLINE vf flat_attempt(const void *state, vu even, vu odd)
{
    const struct truncated *law = state;
    vf u = uniform_open(even), y = u - law->peak;
    return rejection_mark(u,
                          vf_at_most(y * (law->slope + law->curvature * y), exponential_of(odd)));
}

/* The ratio of the densities is a Gaussian curve that peaks `best` sigmas past the bound. */
SIMD_INLINE vf tail_attempt(const void *state, vu even, vu odd)
{
    const struct truncated *law = state;
    vf e = exponential_below(even, law->mass), miss = e * law->step - law->best;
    return rejection_mark(e, vf_at_most(miss * miss, 2 * exponential_of(odd)));
}

SIMD_INLINE vmask is_inside(const struct truncated *law, vf z)
{
    return vf_at_most(law->low, z) & vf_at_most(z, law->high);
}

static void sample_centre(const struct truncated *law, const struct block *block, size_t count,
                          double *out)
{
    BATCH_SCRATCH(double, gaussians);
    struct ziggurat ziggurat;

    ziggurat_start(&ziggurat, block, 0);
    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        ziggurat_next(&ziggurat, r.batch, gaussians);
        for (size_t i = 0; i < r.batch; i += VLANES) {
            vf z = vf_load(gaussians + i);
            rejection_keep(&r, out, z, is_inside(law, z));
        }
    }
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    vf x[OPERANDS_MOST];

    (void)state;
    entries_load(block->operands, 0, x);
    const struct truncated law = truncated_of(x);
    if (vm_any(law.flat))
        rejection_from_pairs(&law, block, count, out, flat_attempt);
    else if (vm_any(law.centre))
        sample_centre(&law, block, count, out);
    else
        rejection_from_pairs(&law, block, count, out, tail_attempt);
}

/* The centre's Gaussian is by inverse transform here, since an attempt has just a pair. */
SIMD_INLINE vf own_attempt(const vf x[], vu even, vu odd)
{
    const struct truncated law = truncated_of(x);
    vf marked = vf_all(0);

    if (vm_any(vm_not(law.flat | law.centre)))
        marked = tail_attempt(&law, even, odd);
    if (vm_any(law.flat))
        marked = vf_select(law.flat, flat_attempt(&law, even, odd), marked);
    if (vm_any(law.centre)) {
        vf z = vf_normal_quantile(uniform_open(even));
        marked = vf_select(law.centre, rejection_mark(z, is_inside(&law, z)), marked);
    }
    return marked;
}

static void sample_each(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    settle_all(block->operands->of, HIGH + 1, own_attempt, block, 0, count, out);
}

SIMD_INLINE struct mapping mapping(const vf x[])
{
    return mapping_within(truncated_of(x).mapping, x[LOW], x[HIGH]);
}

MAPPER(map, mapping)

/* A table's values rise with U, so where they are measured downwards they are negative instead. */
SIMD_INLINE struct mapping rising_mapping(const vf x[])
{
    struct mapping m = mapping(x);

    m.scale = vf_abs(m.scale);
    return m;
}

MAPPER(map_rising, rising_mapping)

/* Of each proposal, ln density is -y (slope + curvature y), where y = side * value - peak. */
struct parabola {
    double side, peak, slope, curvature;
};

static double density(const void *context, double value)
{
    const struct parabola *curve = context;
    double y = curve->side * value - curve->peak;

    return scalar_times_exp(1, -y * (curve->slope + curve->curvature * y));
}

static variate_status tabulate(struct setup *setup, struct quantile_table *table)
{
    vf x[HIGH + 1];

    for (size_t p = 0; p <= HIGH; p++)
        x[p] = vf_all(setup_number(setup, p));
    const struct truncated law = truncated_of(x);
    double side = copysign(1, law.mapping.scale[0]), step = law.step[0], low = 0, high = 1;
    struct parabola curve = {side, law.peak[0], law.slope[0], law.curvature[0]};

    if (vm_any(law.centre)) {
        curve = (struct parabola){side, .curvature = 0.5};
        low = law.low[0];
        high = law.high[0];
    } else if (!vm_any(law.flat)) {
        curve =
            (struct parabola){side, .slope = 1 - step * law.best[0], .curvature = step * step / 2};
        high = law.end[0];
    }
    struct smooth_law smooth = {density, &curve, .scale = 1, .low = side > 0 ? low : -high,
                                .high = side > 0 ? high : -low};
    return smooth_quantile(setup, SIGMA, &smooth, table);
}

TAILS_FUNCTION(tails, truncation_tails)
QUANTILE_FUNCTION(quantile, truncation_quantile)
QUANTILE_SAMPLER(sample_direct, quantile)

SIMD_INLINE struct mapping bounds(const vf x[])
{
    return mapping_within(mapping_scaled(vf_all(1)), x[LOW], x[HIGH]);
}

MAPPER(map_bounds, bounds)

/* The tail is no heavier than that of a half Gaussian from the interval's point nearest to mu. */
SIMD_INLINE variate_status check_reach(struct setup *setup, const vf x[])
{
    vf mode = vf_min(vf_max(x[MU], x[LOW]), x[HIGH]), size = vf_abs(mode), zero = vf_all(0);
    vf spread = (RARE_GAUSSIAN + 0.1) * x[SIGMA];

    TRY(entries_reach(setup, LOW, vf_select(vf_less(x[MU], x[LOW]), size, zero)));
    TRY(entries_reach(setup, HIGH, vf_select(vf_less(x[HIGH], x[MU]), size, zero)));
    TRY(entries_reach(setup, MU, size));
    return entries_reach(setup, SIGMA,
                         vf_max(-vf_max(x[LOW], mode - spread), vf_min(x[HIGH], mode + spread)));
}

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        TRY(entries_ordered(setup, x, LOW, HIGH));
        vmask outside = vf_less(x[MU], x[LOW]) | vf_less(x[HIGH], x[MU]);
        if (entries_fail(setup, outside & vf_at_most(x[SIGMA], vf_all(0))))
            return setup_refuse(setup, SIGMA, "%s puts every value at %s, outside [%s, %s]",
                                setup_show(setup, SIGMA).text, setup_show(setup, MU).text,
                                setup_show(setup, LOW).text, setup_show(setup, HIGH).text);
        TRY(check_reach(setup, x));
        TRY(mapping_check(setup, HIGH, mapping_within(mapping_scaled(x[SIGMA]), x[LOW], x[HIGH])));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    if (setup_is_direct(setup)) {
        setup->plan->sample = sample_direct;
        setup->plan->block_cost *= 5;
        mapping_set(setup, bounds, map_bounds);
        return VARIATE_OK;
    }
    if (setup_is_quantile(setup)) {
        mapping_set(setup, rising_mapping, map_rising);
        return tabulated_prepare(setup, HIGH + 1, tabulate, tabulated_fill);
    }
    setup->plan->sample = setup->operands->each ? sample_each : sample;
    mapping_set(setup, mapping, map);
    return VARIATE_OK;
}

const struct law dist_truncated_gaussian = {
    .about = {.name = "truncated-gaussian",
              .aliases = NAMES("truncated-normal", "truncnorm"),
              .summary = "A Gaussian kept within [low, high]",
              .dtype = VARIATE_F64},
    .methods = {{.name = "standard",
                 .summary =
                     "Rejection from a uniform, a Gaussian or an exponential, whichever fits"},
                EACH_METHOD("Rejection from a uniform, a Gaussian or an exponential"),
                TABULATED_METHOD("the distance from mu or from the nearer bound"),
                DIRECT_METHOD("Newton's method on the mass from mu or from a bound")},
    .parameters = {[MU] = GAUSSIAN_MU,
                   [SIGMA] = GAUSSIAN_SIGMA,
                   [LOW] = {PER_VALUE("low", "The lower bound, in the data's units"),
                            ALIASES("min", "lower"),
                            DOMAIN(VARIATE_REAL, -INFINITY, DBL_MAX, "a finite number, or -inf"),
                            .about.fallback = "-inf", .fallback = -INFINITY, .about.example = "-1"},
                   [HIGH] = {PER_VALUE("high", "The upper bound, in the data's units"),
                             ALIASES("max", "upper"),
                             DOMAIN(VARIATE_REAL, -DBL_MAX, INFINITY, "a finite number, or inf"),
                             .about.fallback = "inf", .fallback = INFINITY, .about.example = "2"}},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
