/*
 * A range's chance is a difference of whichever two tails are the smaller, so it is precise however
 * far out it lies. But the difference loses digits as the range narrows, and in [0, 1e-20] of a
 * Gaussian it has none left. The quantile there is all but straight. Its bend comes from its values
 * at five chances, which lie well outside the range and yet close together.
 */
#include "bounded/by_tails.h"

#include <string.h>

#define LEAST_MASS 1e-300
#define RARE 1e-15 /* The chance with which a law may overflow. */

/* A tail's rounding, as a share of it. */
#define TAIL_ERROR 0x1p-48

/* A range is narrow if that could put its CDF off by more than this. */
#define NARROW_ERROR 0x1p-34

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

/* In the bounded CDF, by subtraction. A far tail is the power of a logarithm that was rounded. */
static double plain_error(const struct run *run, size_t i)
{
    double tail = tail_of(run, i);

    return TAIL_ERROR * (1 - ilogb(tail) / 12.0) * (tail / run->mass[i]);
}

static bool is_narrow(const struct run *run, size_t i)
{
    return run->mass[i] < 0x1p-6 * tail_of(run, i) && plain_error(run, i) > NARROW_ERROR;
}

/* Between the five chances. It keeps the bend's rounding error near 2^8 roundings of the tail. */
static double spacing_of(const struct run *run, size_t i)
{
    double tail = tail_of(run, i);

    return tail * (0x1p-4 * sqrt(run->mass[i] / tail) + 0x1p-26);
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

/* The cubic of points/bounded.h, and its error in the CDF: infinite at a gap or an atom. */
struct cubic {
    double even, odd, error;
};

static struct cubic fit_cubic(const struct run *run, size_t i, run_array x[STENCIL])
{
    const struct cubic none = {.error = INFINITY};
    double width = run->high[i] - run->low[i], gaps[STENCIL - 1];

    for (int j = 0; j < STENCIL - 1; j++) {
        gaps[j] = x[j + 1][i] - x[j][i];
        if (!(gaps[j] > 0.5 * gaps[0] && gaps[j] < 2 * gaps[0]))
            return none;
    }
    /* Central differences, as shares of the first; and the range's length in spacings. */
    double unit = 0.5 * gaps[1] + 0.5 * gaps[2], second = (gaps[2] - gaps[1]) / unit;
    double left = (gaps[1] - gaps[0]) / unit, right = (gaps[3] - gaps[2]) / unit;
    double third = 0.5 * (right - left), fourth = left + right - 2 * second, first = 1 - third / 6;
    double length = width / unit / first, mass = length * spacing_of(run, i);
    double grain = 0x1p-51 * fmax(fabs(run->low[i]), fabs(run->high[i])) / width;
    if (!(fabs(mass - run->mass[i]) <= (0.1 + grain) * mass + 0x1p8 * TAIL_ERROR * tail_of(run, i)))
        return none;

    /* The quantile is in proportion to v + a v^2 + b v^3 + c v^4, for v from -1/2 to 1/2. */
    double b = third / first * length * length / 6, whole = 1 + b / 4;
    double a = (second - fourth / 12) / first * (length / whole) / 2;
    double c = fourth / first * length * length * length / 24;
    /* Each difference is far below the last, unless the density has a corner or a peak. */
    double fall = fabs(fourth) < fabs(third) ? fourth / third : 1;
    double doubt = fabs(third) < fabs(second) / 4 ? fourth * fall * fall / 16 : third / 4;
    return (struct cubic){(a + c / 4) / whole, b / whole,
                          fabs(doubt) * length + fabs(c) / 64 + a * a * a * a / 4};
}

/* Each narrow range takes the way that errs less. */
static __attribute__((noinline)) variate_status settle_narrow(const struct run *run)
{
    run_array x[STENCIL];

    find_stencil(run, x);
    for (size_t i = 0; i < run->count; i++) {
        if (!is_narrow(run, i))
            continue;
        struct cubic fit = fit_cubic(run, i, x);
        double plain = plain_error(run, i), error = fmin(fit.error, plain);
        double grain =
            0x1p-50 * fmax(fabs(run->low[i]), fabs(run->high[i])) / (run->high[i] - run->low[i]);

        if (isinf(error) || (error > RUN_MOST_ERROR && error > grain))
            return run_refuse(run, i, UNRESOLVED);
        if (fit.error < plain) {
            run->below[i] = fit.even;
            run->above[i] = fit.odd;
            run->mass[i] = 0;
        }
    }
    return VARIATE_OK;
}

/* By a rounding, so that no chance falls on a step of the quantile that lies outside the range. */
static void draw_in(const struct run *run, size_t i)
{
    double mass = run->mass[i], lower = TAIL_ERROR * fmin(run->below[i], run->above[i] + mass);
    double upper = TAIL_ERROR * fmin(run->above[i], run->below[i] + mass);

    if (!(mass > 0 && mass > 2 * (lower + upper)) || run->low[i] == run->high[i])
        return;
    run->below[i] += lower;
    run->above[i] += upper;
    run->mass[i] -= lower + upper;
}

static variate_status check_counts(const struct run *run)
{
    for (size_t i = 0; i < run->count; i++)
        if (!(run->mass[i] > 0 && run->low[i] == run->high[i]) &&
            TAIL_ERROR * tail_of(run, i) > RUN_MOST_ERROR * run->mass[i])
            return run_refuse(run, i, UNRESOLVED);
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
        narrow |= !whole && is_narrow(run, i);
    }
    size_t bad = least(first_overflow(run, false), first_overflow(run, true));
    if (bad < run->count)
        return refuse_overflow(run, bad);
    TRY(whole ? check_counts(run) : narrow ? settle_narrow(run) : VARIATE_OK);
    for (size_t i = 0; run->bounds->gapped && i < run->count; i++)
        draw_in(run, i);
    return VARIATE_OK;
}
