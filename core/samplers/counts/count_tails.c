/*
 * The tail that leads away from the mean is the sum of its masses. Where those fall so slowly that
 * over 500 would count, it is their integral instead, by the formula of Euler and Maclaurin.
 */
#include "samplers/counts/count_tails.h"

/* From these on, the terms that the formula leaves out are about 1e-13 of the tail. */
#define SMOOTH_VARIANCE 1024.0
#define SMOOTH_RATIO 0.92

/* The integral ends about where the logarithm of the mass has fallen by this. */
#define SMOOTH_DEPTH 38.0

/* The masses at first, first + step, ..., for a step of 1 or -1. */
struct run {
    const struct counts *law;
    vf first, step;
};

/* ln of what turns the masses of the cells into the law's: the chance that they have its margins.
 */
static vf log_margins(const struct counts *law)
{
    const vf *starts = law->starts;

    if (law->cells < COUNTS_CELLS)
        return law->cells == 1 ? vf_all(0) : urn_log_margin(starts[1]);
    vf total = starts[1] + starts[2] + starts[3];
    return urn_log_sides(total, starts[1], starts[3]) - urn_log_margin(total);
}

/* So many steps along, which need not be whole if every cell holds 16 or more. */
static vf log_weight(const struct run *run, vf steps)
{
    const struct counts *law = run->law;
    vf offset = run->step * steps, sum = vf_all(0);
    vf excess = run->first - law->means[0] - law->mean_rest + offset;

    for (size_t c = 0; c < law->cells; c++) {
        double sign = c % 2 ? -1 : 1;
        vf count = law->starts[c] + sign * run->first + sign * offset;
        sum += vf_log_poisson_mass(count, law->means[c], sign * excess);
    }
    return sum;
}

/* A step multiplies the mass by the odds and the cells that shrink, over those that have grown. */
struct walk {
    vf odds, tops[2], bottoms[2], falls[2], rises[2]; /* A cell that the law lacks stays at 1. */
};

SIMD_INLINE struct walk walk_of(const struct run *run)
{
    const struct counts *law = run->law;
    vmask up = vf_less(vf_all(0), run->step);
    struct walk walk = {.odds = vf_select(up, law->odds, 1 / law->odds)};

    for (size_t pair = 0; pair < 2; pair++) {
        bool has_even = 2 * pair < law->cells, has_odd = 2 * pair + 1 < law->cells;
        vf even = has_even ? law->starts[2 * pair] + run->first : vf_all(1);
        vf odd = has_odd ? law->starts[2 * pair + 1] - run->first : vf_all(1);

        walk.falls[pair] = vf_select(up, vf_all(has_odd), vf_all(has_even));
        walk.rises[pair] = vf_select(up, vf_all(has_even), vf_all(has_odd));
        walk.tops[pair] = vf_select(up, odd, even);
        walk.bottoms[pair] = vf_select(up, even, odd) + walk.rises[pair];
    }
    return walk;
}

SIMD_INLINE vf walk_ratio(const struct walk *walk)
{
    return walk->odds * (walk->tops[0] * walk->tops[1]) / (walk->bottoms[0] * walk->bottoms[1]);
}

/* In units of the first mass. A lane that is done adds only what is too small to change it. */
SIMD_INLINE vf by_summing(struct walk walk, vmask wanted)
{
    vf mass = vf_all(1), sum = mass;

    while (vm_any(wanted)) {
        mass = vf_select(wanted, mass * walk_ratio(&walk), vf_all(0));
        sum += mass;
        wanted = vf_less(vf_all(0x1p-54), mass);
#pragma GCC unroll 2
        for (size_t pair = 0; pair < 2; pair++) {
            walk.tops[pair] -= walk.falls[pair];
            walk.bottoms[pair] += walk.rises[pair];
        }
    }
    return sum;
}

/*
 * The same: the integral from half a step before the first, by Gauss and Legendre's 24 points, plus
 * d / 24 - 17 d^3 / 5760 + 367 d^5 / 967680 of the masses, with d their central difference there.
 */
static vf by_integrating(const struct run *run, vf log_first, vf ratio)
{
    static const double points[][2] = {
        {0.06405689286260563, 0.12793819534675216}, {0.1911188674736163, 0.1258374563468283},
        {0.3150426796961634, 0.12167047292780339},  {0.4337935076260451, 0.1155056680537256},
        {0.5454214713888396, 0.10744427011596563},  {0.6480936519369755, 0.09761865210411388},
        {0.7401241915785544, 0.08619016153195327},  {0.820001985973903, 0.0733464814110803},
        {0.8864155270044011, 0.05929858491543678},  {0.9382745520027328, 0.04427743881741981},
        {0.9747285559713095, 0.028531388628933663}, {0.9951872199970213, 0.0123412297999872}};
    static const double ends[] = {1.0 / 24 + 3 * 17.0 / 5760 + 10 * 367.0 / 967680,
                                  -17.0 / 5760 - 5 * 367.0 / 967680, 367.0 / 967680};
    vf slope = 1 - ratio, sum = vf_all(0);
    vf half =
        SMOOTH_DEPTH / (slope + vf_sqrt(slope * slope + 2 * SMOOTH_DEPTH / run->law->variance));

    for (int side = -1; side <= 1; side += 2) {
        for (size_t i = 0; i < sizeof points / sizeof *points; i++) {
            vf steps = half * (1 + side * points[i][0]) - 0.5;
            sum += half * points[i][1] * vf_exp(log_weight(run, steps) - log_first);
        }
        for (int i = 0; i < 3; i++)
            sum += side * ends[i] *
                   vf_exp(log_weight(run, vf_all(side * (i + 0.5) - 0.5)) - log_first);
    }
    return sum;
}

vf count_tails_first_mass(const struct counts *law)
{
    if (law->cells == 1)
        return vf_exp(-law->means[0]);
    if (law->cells == 2)
        return vf_exp(-law->starts[1] * vf_log1p(law->odds));
    return vf_exp(log_weight(&(struct run){law, vf_all(0), vf_all(1)}, vf_all(0)) -
                  log_margins(law));
}

/* Those of k itself. Lanes that are not wanted cost nothing, and mean nothing. */
static struct tails tails_of_count(const struct counts *law, vf margins, vf k, vmask wanted)
{
    vmask inside = wanted & vf_at_most(vf_all(0), k) & vf_less(k, law->most) &
                   vf_at_most(vf_all(DBL_MIN), law->means[0]);
    vf beyond = vf_select(vf_less(k, vf_all(0)), vf_all(1), vf_all(0));

    k = vf_select(inside, k, vf_all(0));
    vmask up = vf_at_most(law->means[0], k + 1);
    struct run run = {law, vf_select(up, k + 1, k), vf_select(up, vf_all(1), vf_all(-1))};
    struct walk walk = walk_of(&run);
    vf ratio = walk_ratio(&walk), log_first = log_weight(&run, vf_all(0));
    vmask smooth = inside & vf_at_most(vf_all(SMOOTH_VARIANCE), law->variance) &
                   vf_at_most(vf_all(SMOOTH_RATIO), ratio);
    vf sum = by_summing(walk, inside & vm_not(smooth));

    if (vm_any(smooth))
        sum = vf_select(smooth, by_integrating(&run, log_first, ratio), sum);
    vf outer = vf_times_exp(sum, vf_select(inside, log_first - margins, vf_all(0)));
    struct tails lower = {outer, 1 - outer};

    return tails_select(inside, tails_select(up, tails_swapped(lower), lower),
                        (struct tails){1 - beyond, beyond});
}

/* Where k is counted down from the origin, a value of at most x is a k above origin - x - 1. */
struct tails count_tails(const struct counts *law, vf value)
{
    vf k =
        vf_select(vf_less(law->direction, vf_all(0)), law->origin - value - 1, value - law->origin);

    return count_tails_directed(law, tails_of_count(law, log_margins(law), k, vf_at_most(k, k)));
}

/* Strides double until they have passed the quantile, and then what is left is halved. */
vf count_tails_invert(const struct counts *law, struct tails chance, vf guess, vmask wanted)
{
    vf margins = log_margins(law), short_of = vf_all(-1), reaching = law->most, k = guess;
    vf stride = vf_all(1);

    for (vmask open = wanted; vm_any(open); stride *= 2) {
        vmask reached = tails_reach(tails_of_count(law, margins, k, open), chance);

        reaching = vf_select(open & reached, k, reaching);
        short_of = vf_select(open & vm_not(reached), k, short_of);
        open &= vf_less(short_of + 1, reaching);
        k = vf_select(reached, k - stride, k + stride);
        k = vf_select(vf_less(short_of, k) & vf_less(k, reaching), k,
                      short_of + vf_floor((reaching - short_of) / 2));
    }
    return vf_select(wanted, reaching, guess);
}
