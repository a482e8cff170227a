/*
 * A CDF tells each segment's mass, so none can hide. A segment is cut until a polynomial that rises
 * is proven to stay near the CDF, or until it is narrower than a double's spacing, and so an atom.
 */
#include "custom/survey/cdf.h"

#include <stdio.h>

#define SHARE_TOLERANCE 1e-3 /* Of a cell's own mass, which keeps the tails' shape. */
#define NOISE 4e-14          /* What rounding leaves in a model of a CDF near 1. */
#define MOST_RIPPLE 1e-6     /* In a segment that ends as it starts, and so has no mass. */

#define LEAST_ATOM 1e-9 /* That gets a note. */

/* A value at a point is of use if its radius is below 2 to this. */
enum { SHARP = -40 };

struct step {
    struct segment segment;
    struct ball top; /* F just past it. */
};

struct walk {
    struct survey *survey;
    struct list ahead;              /* The steps that are left, with the next one last. */
    struct enclosure bottom, scale; /* The truncated law's CDF is (F - bottom) scale. */
    struct ball reached;            /* F at the end of the cells so far. */
    double fallen;                  /* The sum of the decreases that were taken for rounding. */
};

/* F just above x, or just below it if `side` is -1. Further off only where that cannot be told. */
static bool limit_at(struct survey *survey, struct ball x, double side, struct ball *value)
{
    const wide size = wide_times(wide_abs(x.high), side);
    const wide offsets[] = {{side, -0x1p30}, wide_shift(size, -80), wide_shift(size, -50)};

    for (size_t i = 0; i < sizeof offsets / sizeof *offsets && offsets[i].m != 0; i++) {
        struct bounds at =
            survey_bounds(survey, enclosure_constant(ball_add(x, ball_at(offsets[i]))));
        *value = scaled_value(&at.value).model.centre;
        if (at.defined == DEFINED_EVERYWHERE && value->radius.e < fmax(value->high.e, 0) + SHARP)
            return true;
    }
    return false;
}

static bool lies_within(struct ball value, double low, double high)
{
    double chance = wide_to_double(value.high);
    return chance >= low - SURVEY_TOLERANCE && chance <= high + SURVEY_TOLERANCE;
}

static variate_status chance_at(struct survey *survey, struct ball x, double side,
                                struct ball *value)
{
    char fault[80] = "has no real value that can be bounded";

    if (limit_at(survey, x, side, value)) {
        if (lies_within(*value, 0, 1))
            return VARIATE_OK;
        error_print(fault, sizeof fault, "must lie from 0 to 1, but is %.12g",
                    wide_to_double(value->high));
    }
    return survey_refuse_at(survey, fault, wide_to_double(x.high));
}

/* F beside x, or NaN. */
static double chance_beside(struct survey *survey, double x, double side)
{
    struct ball value;
    return limit_at(survey, ball_of(x), side, &value) ? wide_to_double(value.high) : NAN;
}

/* Where F is well above 0 at 0, low=0 would drop an atom. */
static variate_status refuse_endless(struct survey *survey, double side, const char *found)
{
    double at_zero = side < 0 && survey->high > 0 ? chance_beside(survey, 0, 1) : NAN;
    const char *advice =
        "Give low to say where the formula holds, such as low=0 for a law of positive numbers";

    if (side > 0)
        advice = "Give high to cut the law off, or for an atom at b write max(...,x>=b)";
    else if (at_zero > LEAST_ATOM && at_zero <= 1)
        advice = "It is above 0 at x=0: for an atom there, write (x>=0)*(...). Otherwise give low "
                 "to say where the formula holds";
    return setup_refuse(survey->setup, survey->parameter,
                        "cdf must reach %d as x goes to %s, but at x=%s it %s. %s", side > 0,
                        side < 0 ? "-inf" : "inf", side < 0 ? "-1.8e+308" : "1.8e+308", found,
                        advice);
}

/* F just outside the bound `end`, so that an atom on it is kept. `side` is -1 for the lower. */
static variate_status measure_end(struct survey *survey, double end, double side)
{
    struct ball *value = &survey->ends[side > 0].value;
    double limit = side < 0 ? 0 : 1;
    struct ball outside = BALL_ALL;

    if (survey->ends[side > 0].known)
        return VARIATE_OK;
    if (isfinite(end)) {
        TRY(chance_at(survey, ball_of(end), -side, value));
        double inside = wide_to_double(value->high);
        if (limit_at(survey, ball_of(end), side, &outside) &&
            lies_within(outside, fmin(inside, limit), fmax(inside, limit)))
            *value = outside;
        return VARIATE_OK;
    }
    char found[48] = "is too large, or not real";
    if (limit_at(survey, ball_of(side * DBL_MAX), -side, value)) {
        if (lies_within(*value, limit, limit))
            return VARIATE_OK;
        error_print(found, sizeof found, "is %.12g", wide_to_double(value->high));
    }
    return refuse_endless(survey, side, found);
}

static variate_status refuse_fall(const struct survey *survey, double from, double to)
{
    return setup_refuse(survey->setup, survey->parameter,
                        "cdf decreases between x=%s and x=%s, and a CDF never does",
                        error_number(from).text, error_number(to).text);
}

/* The truncated law's mass between two values of F. */
static double share(const struct walk *walk, struct ball from, struct ball to)
{
    return wide_to_double(
        wide_multiply(ball_subtract(to, from).high, walk->scale.model.centre.high));
}

/* Makes the cell's density the model's slope. Returns the most that its CDF can err by. */
static double fit(const struct walk *walk, const struct model *cdf, double mass, struct cell *cell)
{
    double scale = wide_to_double((wide){1, cdf->exponent});
    double radius = wide_to_double(cdf->centre.radius);

    if (!(radius < 1 && scale < 0x1p32))
        return INFINITY;
    for (int k = 1; k <= MODEL_DEGREE; k++)
        cell->terms[k - 1] = k * cdf->terms[k] * scale;
    struct ball start = ball_multiply(ball_subtract(walk->reached, walk->bottom.model.centre),
                                      walk->scale.model.centre);
    double gap = wide_to_double(ball_subtract(cdf->centre, start).high) + cell_integral(cell, -1);
    double missing = mass - cell_mass(cell);

    cell->terms[0] += missing / 2;
    return radius + fabs(gap) + fabs(missing) +
           2 * fmax(cell_swing(cell, 0, 1) - cell->terms[0], 0);
}

/* Whether the segment is done. If so, the cell has its mass. */
static bool is_done(struct walk *walk, struct segment segment, double mass, struct cell *cell)
{
    struct segment halves[2];
    struct cell curved = *cell;

    cell->terms[0] = mass / 2;
    if (segment.anchor != 0)
        return true;
    struct bounds bounds = survey_bounds(walk->survey, segment_x(segment));
    struct enclosure cdf = enclosure_multiply(
        enclosure_subtract(scaled_value(&bounds.value), walk->bottom), walk->scale);
    double error = fit(walk, &cdf.model, mass, &curved);

    if (error <= fmin(SURVEY_TOLERANCE / 2, SHARE_TOLERANCE * mass)) {
        *cell = curved;
        return true;
    }
    if (!segment_split(segment, halves)) {
        cell->low = cell->high = segment_place(segment);
        return true;
    }
    if (mass <= SURVEY_NEGLIGIBLE) {
        cell->terms[0] = 0;
        return wide_to_double(range_width(cdf.range)) <= MOST_RIPPLE;
    }
    return error <= NOISE && segment.high - segment.low <= fabs(segment_place(segment));
}

/* Puts a segment before those that are still to do. */
static variate_status put_ahead(struct walk *walk, struct segment segment)
{
    struct step step = {.segment = segment};

    TRY(chance_at(walk->survey, segment_point(segment, segment.high), 1, &step.top));
    return list_add(walk->survey->setup, &walk->ahead, &step, sizeof step);
}

/* Makes a cell of the next segment, or halves it. */
static variate_status advance(struct walk *walk)
{
    struct step *step = (struct step *)walk->ahead.items + walk->ahead.count - 1;
    struct cell cell = segment_cell(step->segment);
    double mass = share(walk, walk->reached, step->top);
    struct segment halves[2];

    TRY(survey_go_on(walk->survey, walk->survey->cells.count, step->segment));
    if (walk->fallen - mass > SURVEY_TOLERANCE / 2)
        return refuse_fall(walk->survey, cell.low, cell.high);
    if (!is_done(walk, step->segment, mass, &cell)) {
        segment_split(step->segment, halves);
        step->segment = halves[1];
        return put_ahead(walk, halves[0]);
    }
    walk->reached = step->top;
    walk->fallen -= fmin(mass, 0);
    walk->ahead.count--;
    return cell_mass(&cell) > 0 ? survey_add(walk->survey, &cell) : VARIATE_OK;
}

variate_status cdf_survey(struct survey *survey)
{
    struct walk walk = {.survey = survey};
    struct segment sides[2];
    size_t count = segment_start(survey->low, survey->high, sides);

    TRY(measure_end(survey, survey->low, -1));
    TRY(measure_end(survey, survey->high, 1));
    struct ball top = survey->ends[1].value;
    walk.reached = survey->ends[0].value;
    struct ball total = ball_subtract(top, walk.reached);
    if (ball_range(total).high.m < 0)
        return refuse_fall(survey, survey->low, survey->high);
    if (total.radius.e >= total.high.e + SHARP)
        return setup_refuse(survey->setup, survey->parameter,
                            "cdf gives no mass between low=%s and high=%s, or too little to tell "
                            "from rounding. Give the density as pdf or logpdf",
                            error_number(survey->low).text, error_number(survey->high).text);

    walk.bottom = enclosure_constant(walk.reached);
    walk.scale = enclosure_constant(ball_reciprocal(total));
    TRY(list_add(survey->setup, &walk.ahead, &(struct step){sides[count - 1], top},
                 sizeof(struct step)));
    if (count == 2)
        TRY(put_ahead(&walk, sides[0]));
    while (walk.ahead.count)
        TRY(advance(&walk));
    list_release(survey->setup, &walk.ahead);
    return VARIATE_OK;
}

/*
 * A bound truncates. That is plainly what is meant where the formula goes on to be a whole CDF, or
 * one of positive numbers.
 */
void cdf_note_ends(struct survey *survey)
{
    double first = wide_to_double(survey->ends[0].value.high);
    double last = wide_to_double(survey->ends[1].value.high);
    bool below = first > LEAST_ATOM && !(fabs(chance_beside(survey, -DBL_MAX, 1)) < LEAST_ATOM) &&
                 !(survey->low > 0 && fabs(chance_beside(survey, 0, 1)) < LEAST_ATOM);
    bool above =
        1 - last > LEAST_ATOM && !(fabs(1 - chance_beside(survey, DBL_MAX, -1)) < LEAST_ATOM);
    char lower[96] = "", upper[96] = "";

    if (below)
        snprintf(lower, sizeof lower, ". For an atom at low, write (x>=%s)*(...)",
                 error_number(survey->low).text);
    if (above)
        snprintf(upper, sizeof upper, ". For an atom at high, write max(...,x>=%s)",
                 error_number(survey->high).text);
    if (below || above)
        setup_note(survey->setup,
                   "cdf runs only from %s at low to %s at high. The rest of the mass was cut off, "
                   "and is no atom%s%s",
                   error_number(fabs(first)).text, error_number(last).text, lower, upper);
}
