/*
 * Lengths are measured from the mode, in a unit over which the density falls by a modest factor,
 * and masses against the density at a point. So nothing underflows, and no two CDFs are subtracted.
 * A quantile close to the mode or to a bound is measured from there.
 */
#include "samplers/continuous/truncation.h"

#include "math/mills.h"

#define FAR 2000.0 /* So many units away, the density is 0 to every digit. */
#define SHORT 0.5  /* Up to this length times (slope + bend), a mass is summed as a series. */

enum { SERIES_TERMS = 22 };

/* At s units from the mode, to either side, ln density is -slope s - (bend s)^2 / 2. */
struct curve {
    vmask constant;
    vf mode, unit, slope, bend;
};

static struct curve curve_of(const vf x[])
{
    vf mode = vf_min(vf_max(x[MU], x[LOW]), x[HIGH]), sigma = x[SIGMA];
    vf gap = vf_abs(distance(mode, x[MU], sigma));
    vf decay = vf_select(vf_less(vf_all(DBL_MAX), gap),
                         sigma / 2 / vf_abs(mode / 2 - x[MU] / 2) * sigma, sigma / gap);
    vf unit = vf_min(vf_min(decay, sigma), x[HIGH] - x[LOW]);
    vmask constant = vf_at_most(unit, vf_all(0));

    return (struct curve){constant, mode, vf_select(constant, vf_all(1), unit),
                          vf_select(constant, vf_all(1), unit / decay),
                          vf_clamp(unit / sigma, 0x1p-60, 1)};
}

SIMD_INLINE vf length_of(const struct curve *curve, vf from, vf to)
{
    return vf_min(vf_abs(distance(to, from, curve->unit)), vf_all(FAR));
}

SIMD_INLINE vf slope_at(const struct curve *curve, vf s)
{
    return curve->slope + curve->bend * curve->bend * s;
}

/* The fall of ln density over a length, from a point that has this slope. */
SIMD_INLINE vf fall_of(const struct curve *curve, vf slope, vf length)
{
    return length * (slope + 0.5 * curve->bend * curve->bend * length);
}

/* The mass beyond such a point, were there no bound. */
static vf open_mass(const struct curve *curve, vf slope)
{
    return vf_mills_ratio(slope / curve->bend) / curve->bend;
}

/* The mass of a SHORT length, by Hermite's recurrence. The slope may be negative. */
static vf short_mass(const struct curve *curve, vf slope, vf length)
{
    vf linear = slope * length, square = curve->bend * length * (curve->bend * length);
    vf last = vf_all(0), term = vf_all(1), sum = last;

    for (int n = 1; n <= SERIES_TERMS; n++) {
        vf next = (linear * term + square * last) * (-1.0 / n);
        last = term;
        term = next;
        sum += term * (1.0 / (n + 1));
    }
    return length + length * sum;
}

static vf mass_of(const struct curve *curve, vf slope, vf length)
{
    vmask brief = vf_at_most(length * (slope + curve->bend), vf_all(SHORT));
    vf beyond = open_mass(curve, slope + curve->bend * curve->bend * length);
    vf mass = open_mass(curve, slope) - vf_times_exp(beyond, -fall_of(curve, slope, length));

    return vm_any(brief) ? vf_select(brief, short_mass(curve, slope, length), mass) : mass;
}

struct tails truncation_tails(const vf x[], vf value)
{
    const struct curve curve = curve_of(x);
    vmask left = vf_less(value, curve.mode);
    vf inside = vf_min(vf_max(value, x[LOW]), x[HIGH]), s = length_of(&curve, curve.mode, inside);
    vf rest = length_of(&curve, inside, vf_select(left, x[LOW], x[HIGH]));
    vf behind = length_of(&curve, curve.mode, vf_select(left, x[HIGH], x[LOW]));
    vf inner = mass_of(&curve, curve.slope, s) + mass_of(&curve, curve.slope, behind);
    vf outer =
        vf_times_exp(mass_of(&curve, slope_at(&curve, s), rest), -fall_of(&curve, curve.slope, s));
    struct tails right = {vf_select(curve.constant, vf_all(1), inner / (inner + outer)),
                          vf_select(curve.constant, vf_all(0), outer / (inner + outer))};

    return tails_select(left, tails_swapped(right), right);
}

/* The length that holds a mass of at most SHORT / 2 / (|slope| + bend), by Newton's method. */
static vf short_length(const struct curve *curve, vf slope, vf mass)
{
    vf linear = slope * mass, bent = curve->bend * mass;
    vf length = mass * (1 + linear / 2 + (2 * linear * linear + bent * bent) / 6);

    for (int step = 0; step < 3; step++)
        length += vf_times_exp(mass - short_mass(curve, slope, length),
                               vf_clamp(fall_of(curve, slope, length), -1, 1));
    return length;
}

/* The s that has this mass beyond it, were there no bound. The guess takes the hazard for a line.
 */
static vf open_length(const struct curve *curve, vf mass)
{
    vf log_mass = tails_log(vf_max(mass, vf_all(DBL_TRUE_MIN)));
    vf whole = open_mass(curve, curve->slope), bent = curve->bend * whole;
    vf depth = vf_max(vf_log(whole) - log_mass, vf_all(0));
    vf s = 2 * depth * whole / (1 + vf_sqrt(1 + 1.6 * depth * bent * bent));

    for (int step = 0; step < 4; step++) {
        vf beyond = open_mass(curve, slope_at(curve, s));
        s += beyond * (vf_log(beyond) - fall_of(curve, curve->slope, s) - log_mass);
    }
    return s;
}

vf truncation_quantile(const vf x[], struct tails chance)
{
    const struct curve curve = curve_of(x);
    vf to_low = length_of(&curve, curve.mode, x[LOW]);
    vf to_high = length_of(&curve, curve.mode, x[HIGH]);
    struct tails sides = {mass_of(&curve, curve.slope, to_low),
                          mass_of(&curve, curve.slope, to_high)};

    /* The masses from the quantile to the mode, and to the bound on its side. */
    vmask lower = tails_is_lower(chance);
    vf mass = tails_nearer(chance) * (sides.below + sides.above);
    vf nearer = vf_select(lower, sides.below, sides.above), inner = vf_abs(mass - nearer);
    vmask across = vf_at_most(nearer, mass), left = lower ^ across;
    vf outer = vf_select(across, vf_select(lower, sides.above, sides.below) - inner, mass);

    vf end = vf_select(left, to_low, to_high), fall = fall_of(&curve, curve.slope, end);
    vmask from_end = vf_less(outer, inner);
    vf slope = vf_select(from_end, -slope_at(&curve, end), curve.slope);
    vf held = vf_select(from_end, vf_times_exp(outer, fall), inner), length = vf_all(0);
    vmask brief = vf_at_most(held * (vf_abs(slope) + curve.bend), vf_all(SHORT / 2));

    if (vm_any(vm_not(brief)))
        length = open_length(&curve,
                             outer + vf_times_exp(open_mass(&curve, slope_at(&curve, end)), -fall));
    if (vm_any(brief))
        length = vf_select(brief, short_length(&curve, slope, held), length);
    from_end &= brief;

    /* In halves, where the product could overflow before the sum. */
    vf origin = vf_select(from_end, vf_select(left, x[LOW], x[HIGH]), curve.mode);
    vf part = vf_select(vf_less(vf_all(0x1p1000), curve.unit), vf_all(0.5), vf_all(1));
    vf step = curve.unit * part * vf_select(left ^ from_end, -length, length);
    return vf_select(curve.constant, curve.mode, (origin * part + step) / part);
}
