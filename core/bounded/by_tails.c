/*
 * A range's chance is a difference of whichever two tails are the smaller, so it is precise however
 * far out it lies. But the difference loses digits as the range narrows, and in [0, 1e-20] of a
 * Gaussian it has none left. The density there is all but constant. Its slope comes from the
 * quantile at five chances, which lie well outside the range and yet close together.
 */
#include "bounded/by_tails.h"

#include <string.h>

#define LEAST_MASS 1e-300
#define RARE 1e-15 /* The chance with which a law may overflow. */

/* Each of these is a share of the tail: its rounding, and a narrow range.
 */
#define TAIL_ERROR 0x1p-48
#define NARROW 0x1p-14

/* Less than this on one double is not taken for an atom. */
#define SLIVER 0x1p-30

#define NO_MASS "the law has no mass there, or less than 1e-300"
#define UNRESOLVED                                                                                 \
    "the law has no mass there, or too little beside its tails to be resolved in doubles"

enum { STENCIL = 5 };

/* The smaller of the two tails that hold entry i's range. */
static double tail_of(const struct run *run, size_t i)
{
    return fmin(run->below[i], run->above[i]) + run->mass[i];
}

static void pad(const struct run *run, double *values)
{
    for (size_t i = run->count; i < run->count + BLOCK_SLACK; i++)
        values[i] = 0.5;
}

/* `x` may be infinite, and is overwritten. */
static void find_tails(const struct run *run, double *x, double *below, double *above)
{
    signed char sides[BLOCK_VALUES] = {0};
    bool any = false;

    for (size_t i = 0; i < run->count; i++) {
        sides[i] = (signed char)((x[i] > DBL_MAX) - (x[i] < -DBL_MAX));
        x[i] = sides[i] ? 0 : x[i];
        any |= !sides[i];
    }
    memset(x + run->count, 0, BLOCK_SLACK * sizeof *x);
    if (any)
        run->setup->law->tails(run->bounds->bounded.state, &run->block, run->count, x, below,
                               above);
    for (size_t i = 0; i < run->count; i++) {
        if (sides[i]) {
            below[i] = sides[i] > 0;
            above[i] = sides[i] < 0;
        }
    }
}

static void find_standard(const struct run *run, double *below, double *above, double *values)
{
    for (size_t i = 0; i < run->count; i++) {
        below[i] = below[i] > 1 ? 1 : below[i] > LEAST_CHANCE ? below[i] : LEAST_CHANCE;
        above[i] = above[i] > 1 ? 1 : above[i] > LEAST_CHANCE ? above[i] : LEAST_CHANCE;
    }
    pad(run, below);
    pad(run, above);
    run->bounds->bounded.quantile(run->bounds->bounded.state, &run->block, run->count, below, above,
                                  values);
}

static double just_below(double x)
{
    uint64_t bits;

    if (x == 0)
        return -DBL_TRUE_MIN;
    memcpy(&bits, &x, sizeof bits);
    bits += isinf(x) ? 0 : x < 0 ? 1 : UINT64_MAX;
    memcpy(&x, &bits, sizeof x);
    return x;
}

static __attribute__((noinline)) void find_masses(const struct run *run)
{
    run_array x, below_low, above_low, below_high, above_high;

    for (size_t i = 0; i < run->count; i++)
        x[i] = run->bounds->whole ? run->low[i] - 1 : just_below(run->low[i]);
    find_tails(run, x, below_low, above_low);
    memcpy(x, run->high, run->count * sizeof *x);
    find_tails(run, x, below_high, above_high);
    for (size_t i = 0; i < run->count; i++) {
        double mass = below_high[i] < above_low[i] ? below_high[i] - below_low[i]
                                                   : above_low[i] - above_high[i];
        run->below[i] = below_low[i];
        run->above[i] = above_high[i];
        run->mass[i] = mass > 0 ? mass : 0;
    }
}

/* At the top of a law's support, what lies just below at-least is all that the range has. */
static __attribute__((noinline)) void drop_slivers(const struct run *run)
{
    run_array x, below, above;
    bool any = false;

    for (size_t i = 0; i < run->count; i++) {
        x[i] = run->low[i];
        any |= run->mass[i] < SLIVER && run->above[i] == 0;
    }
    if (!any)
        return;
    find_tails(run, x, below, above);
    for (size_t i = 0; i < run->count; i++)
        if (run->mass[i] < SLIVER && above[i] == 0)
            run->mass[i] = 0;
}

static variate_status refuse_overflow(const struct run *run, size_t i)
{
    const struct bounds *bounds = run->bounds;
    char cause[160];

    error_print(cause, sizeof cause,
                "values%s could pass %s. The chance of that must be below 1e-15",
                bounds->whole ? "" : ", or the standard ones that they are made from,",
                bounds->whole                          ? "2^53, the limit for whole numbers"
                : bounds->bounded.dtype == VARIATE_F32 ? "3.4e38, the largest f32"
                                                       : "1.8e308, the largest f64");
    return run_refuse(run, i, cause);
}

/* The first entry whose values overflow at one end of its range, or the count. */
static __attribute__((noinline)) size_t first_overflow(const struct run *run, bool upper)
{
    double largest = run->bounds->bounded.largest, share = upper ? 1 - RARE : RARE;
    run_array below, above, values;
    bool any = !run->bounds->roomy;

    for (size_t i = 0; i < run->count; i++) {
        below[i] = run->below[i] + share * run->mass[i];
        above[i] = run->above[i] + (upper ? RARE : 1 - RARE) * run->mass[i];
        any |= below[i] < RARE || above[i] < RARE;
    }
    if (!any)
        return run->count;
    find_standard(run, below, above, values);
    memcpy(below, values, run->count * sizeof *below);
    run_serve(run, values);
    for (size_t i = 0; i < run->count; i++) {
        double value = fmin(fmax(values[i], run->low[i]), run->high[i]);
        /* A law may have kept a real within its type already. */
        bool kept = !run->bounds->whole && ((value == largest && run->high[i] > largest) ||
                                            (value == -largest && run->low[i] < -largest));
        if (isinf(below[i]) || fabs(value) > largest || kept)
            return i;
    }
    return run->count;
}

static bool is_narrow(const struct run *run, size_t i)
{
    return run->mass[i] < NARROW * tail_of(run, i);
}

/* Between the five chances. It keeps the slope's rounding error near 2^12 roundings of the tail. */
static double spacing_of(const struct run *run, size_t i)
{
    double tail = tail_of(run, i);

    return tail * (0x1p-5 * sqrt(run->mass[i] / tail) + 0x1p-26);
}

/* The values at five chances around each range. */
static void find_stencil(const struct run *run, run_array x[STENCIL])
{
    run_array below, above;

    for (int j = 0; j < STENCIL; j++) {
        for (size_t i = 0; i < run->count; i++) {
            double shift = is_narrow(run, i) ? (j - 2) * spacing_of(run, i) : 0;
            below[i] = run->below[i] + 0.5 * run->mass[i] + shift;
            above[i] = run->above[i] + 0.5 * run->mass[i] - shift;
        }
        find_standard(run, below, above, x[j]);
        run_serve(run, x[j]);
    }
}

/* width f' / f, from two gaps between values whose chances are evenly spaced. */
static double slope_of(double width, double first, double second)
{
    double mean = 0.5 * first + 0.5 * second;

    return (first - second) / mean * (width / mean);
}

/* The error in the CDF of taking the density as exp(*slope t). Infinite at a gap or an atom. */
static double fit_slope(const struct run *run, size_t i, run_array x[STENCIL], double *slope)
{
    double width = run->high[i] - run->low[i], tail = tail_of(run, i), gaps[STENCIL - 1];

    for (int j = 0; j < STENCIL - 1; j++) {
        gaps[j] = x[j + 1][i] - x[j][i];
        if (!(gaps[j] > 0.5 * gaps[0] && gaps[j] < 2 * gaps[0]))
            return INFINITY;
    }
    double mass = width / (0.5 * gaps[1] + 0.5 * gaps[2]) * spacing_of(run, i);
    double grain = 0x1p-51 * fmax(fabs(run->low[i]), fabs(run->high[i])) / width;
    if (!(fabs(mass - run->mass[i]) <= (0.1 + grain) * mass + 0x1p8 * TAIL_ERROR * tail))
        return INFINITY;
    *slope = slope_of(width, gaps[1], gaps[2]);
    /* The slope on each side is nearly the same, unless the density has a corner or a peak. */
    double left = slope_of(width, gaps[0], gaps[1]), right = slope_of(width, gaps[2], gaps[3]);
    double doubt =
        fabs(left - right) < fabs(*slope) / 16 ? 0.5 * (left + right) - *slope : left - right;
    return fabs(doubt) / 8 + *slope * *slope / 60;
}

/* Each narrow range takes the way that errs less. */
static __attribute__((noinline)) variate_status settle_narrow(const struct run *run)
{
    run_array x[STENCIL];

    find_stencil(run, x);
    for (size_t i = 0; i < run->count; i++) {
        if (!is_narrow(run, i))
            continue;
        double slope = 0, fitted = fit_slope(run, i, x, &slope),
               plain = TAIL_ERROR * tail_of(run, i) / run->mass[i];
        double grain =
            0x1p-50 * fmax(fabs(run->low[i]), fabs(run->high[i])) / (run->high[i] - run->low[i]);
        double error = fmin(fitted, plain);

        if (isinf(error) || (error > RUN_MOST_ERROR && error > grain))
            return run_refuse(run, i, UNRESOLVED);
        if (fitted < plain) {
            run->below[i] = slope;
            run->mass[i] = 0;
        }
    }
    return VARIATE_OK;
}

/* The range is drawn in by a rounding, so that no chance falls on the step of a count outside it.
 */
static variate_status settle_counts(const struct run *run)
{
    for (size_t i = 0; i < run->count; i++) {
        double mass = run->mass[i], lower = TAIL_ERROR * fmin(run->below[i], run->above[i] + mass);
        double upper = TAIL_ERROR * fmin(run->above[i], run->below[i] + mass);

        if (mass > 0 && run->low[i] == run->high[i])
            continue;
        if (TAIL_ERROR * tail_of(run, i) > RUN_MOST_ERROR * mass)
            return run_refuse(run, i, UNRESOLVED);
        run->below[i] += lower;
        run->above[i] += upper;
        run->mass[i] -= lower + upper;
    }
    return VARIATE_OK;
}

variate_status by_tails_find(const struct run *run)
{
    bool whole = run->bounds->whole, narrow = false;

    find_masses(run);
    if (!whole)
        drop_slivers(run);
    for (size_t i = 0; i < run->count; i++) {
        bool is_point = !whole && run->low[i] == run->high[i];
        if (!(tail_of(run, i) >= LEAST_MASS) || (is_point && run->mass[i] < SLIVER))
            return run_refuse(run, i, NO_MASS);
        narrow |= is_narrow(run, i);
    }
    size_t bad = least(first_overflow(run, false), first_overflow(run, true));
    if (bad < run->count)
        return refuse_overflow(run, bad);
    return whole ? settle_counts(run) : narrow ? settle_narrow(run) : VARIATE_OK;
}
