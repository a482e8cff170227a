#include "custom/survey/sliver.h"

#define MOST_MASS 1e-9

/* As shares of the span. No mass can limit a sliver that is not real, so it must be thinner. */
#define WIDEST 1e-2
#define WIDEST_NOT_REAL 1e-4

enum { PIECES = 32, HALVINGS_OF_A_DOUBLE = 48, SLOPE_STEP = -50 };

struct end {
    struct survey *survey;
    double side; /* -1 for the lower bound. */
    double span; /* From low to high; without both, the size of this bound, or 1. */
};

static struct bounds bounds_at(const struct end *end, struct ball x)
{
    return survey_bounds(end->survey, enclosure_constant(x));
}

static struct ball value_at(const struct end *end, struct ball x)
{
    struct bounds at = bounds_at(end, x);
    return scaled_value(&at.value).model.centre;
}

static bool surely_below(struct ball a, struct ball b)
{
    return ball_range(ball_subtract(a, b)).high.m < 0;
}

static bool fails_at(const struct end *end, struct ball x)
{
    struct bounds at = bounds_at(end, x);

    if (at.defined == DEFINED_NOWHERE || at.value.factor.range.high.m < 0)
        return true;
    if (!end->survey->cumulative)
        return false;
    struct ball step = ball_shift(ball_of(end->side * end->span), SLOPE_STEP);
    struct ball value = scaled_value(&at.value).model.centre;
    struct ball inside = value_at(end, ball_subtract(x, step));
    return surely_below(ball_of(1), value) ||
           (end->side > 0 ? surely_below(value, inside) : surely_below(inside, value));
}

/* Numbers the doubles in their order, and back. */
static int64_t rank_of(double x)
{
    int64_t bits;

    memcpy(&bits, &x, sizeof bits);
    return bits < 0 ? INT64_MIN - bits : bits;
}

static double ranked(int64_t rank)
{
    int64_t bits = rank < 0 ? INT64_MIN - rank : rank;
    double x;

    memcpy(&x, &bits, sizeof x);
    return x;
}

/* Brings the two together until they are neighbours. */
static void narrow(const struct end *end, double *holds, double *fails)
{
    for (;;) {
        int64_t a = rank_of(*holds), b = rank_of(*fails), middle = (a & b) + ((a ^ b) >> 1);
        if (middle == a || middle == b)
            return;
        *(fails_at(end, ball_of(ranked(middle))) ? fails : holds) = ranked(middle);
    }
}

/* A root's CDF can still rise by 1e-8 between two doubles, so its end is sought between them. */
static struct ball last_chance(const struct end *end, double holds, double fails)
{
    struct ball x = ball_of(holds), step = ball_subtract(ball_of(fails), x),
                value = value_at(end, x);

    for (int i = 0; i < HALVINGS_OF_A_DOUBLE; i++) {
        step = ball_shift(step, -1);
        struct ball next = ball_add(x, step), there = value_at(end, next);
        if (!fails_at(end, next) && there.radius.e < SLOPE_STEP) {
            x = next;
            value = there;
        }
    }
    return value;
}

/* A bound on the size of a density's integral, or on a CDF's distance from `last`. */
static wide mass_between(const struct end *end, double from, double to, struct ball last)
{
    double low = fmin(from, to), step = fabs(to - from) / PIECES;
    wide mass = WIDE_ZERO;

    for (int i = 0; i < PIECES; i++) {
        struct segment piece = {0, low + i * step,
                                i + 1 < PIECES ? low + (i + 1) * step : fmax(from, to)};
        struct bounds bounds = survey_bounds(end->survey, segment_x(piece));
        wide size = range_size(
            enclosure_subtract(scaled_value(&bounds.value), enclosure_constant(last)).range);

        if (bounds.defined != DEFINED_NOWHERE)
            mass = end->survey->cumulative ? wide_max(mass, size)
                                           : wide_add(mass, wide_times(size, step));
    }
    return mass;
}

static struct sliver trim(const struct end *end, double *bound, struct survey_end *chance)
{
    struct sliver sliver = {.bound = *bound, .mass = WIDE_ZERO};
    double fails = *bound;

    if (isinf(fails) || !fails_at(end, ball_of(fails)))
        return sliver;
    sliver.real = bounds_at(end, ball_of(fails)).defined != DEFINED_NOWHERE;
    sliver.kept = fails - end->side * end->span * (sliver.real ? WIDEST : WIDEST_NOT_REAL);
    if (sliver.kept == fails || isinf(sliver.kept) || fails_at(end, ball_of(sliver.kept)))
        return sliver;

    sliver.found = true;
    narrow(end, &sliver.kept, &fails);
    if (end->survey->cumulative)
        *chance = (struct survey_end){true, last_chance(end, sliver.kept, fails)};
    sliver.mass = mass_between(end, fails, *bound, chance->known ? chance->value : ball_of(0));

    /* A density may have a pole between the two doubles, whose mass the survey must see. */
    *bound = sliver.real || end->survey->cumulative || sliver.kept == 0 ? sliver.kept : fails;
    return sliver;
}

bool slivers_trim(struct survey *survey, struct sliver slivers[2])
{
    double span = survey->high - survey->low;

    for (int i = 0; i < 2; i++) {
        double *bound = i ? &survey->high : &survey->low;
        struct end end = {survey, i ? 1 : -1, isinf(span) ? fmax(fabs(*bound), 1) : span};
        slivers[i] = trim(&end, bound, &survey->ends[i]);
    }
    return slivers[0].found || slivers[1].found;
}

bool slivers_accept(const struct survey *survey, const struct sliver slivers[2], wide mass)
{
    if (!wide_less(wide_add(slivers[0].mass, slivers[1].mass), wide_times(mass, MOST_MASS)))
        return false;
    for (int i = 0; i < 2; i++)
        if (slivers[i].found)
            setup_note(survey->setup,
                       "%s fails on a sliver at %s=%s, where it is %s. The sliver's mass is below "
                       "1e-9, so it was trimmed: the law ends at %s",
                       survey_name(survey), i ? "high" : "low", error_number(slivers[i].bound).text,
                       !slivers[i].real     ? "not real"
                       : survey->cumulative ? "no CDF"
                                            : "negative",
                       error_number(slivers[i].kept).text);
    return true;
}
