#include "custom/survey/part.h"

#include "custom/bound/functions.h"
#include "custom/survey/extrapolate.h"

_Static_assert((int)CELL_DEGREE == (int)MODEL_DEGREE, "a cell holds a model");

/* Covers the roundings in any later use of a cell's polynomial. */
#define CELL_ROUNDING (4 * CELL_DEGREE * ROUNDING)

/*
 * At a pole or a 0/0 that lies between doubles, as at pi, balls run out of bits. That is looked for
 * in segments up to BLUR_WIDTH of their place's size, where it leaves fewer than BLUR_BITS. The
 * mass is then read from BLUR_DISTANCE of that size away.
 */
#define BLUR_WIDTH 0x1p-90
#define BLUR_DISTANCE 0x1p-86
enum { BLUR_BITS = 8, POLE_STRIDE = 16 };

/* A probe stands 2 to this of its size off a round number, where a pole might be. */
enum { PROBE_OFFSET = -60 };

static struct enclosure half_width(double low, double high)
{
    return enclosure_constant(ball_shift(ball_subtract(ball_of(high), ball_of(low)), -1));
}

static variate_status probe(struct survey *survey, double x)
{
    struct ball point = ball_add(ball_of(x), ball_shift(ball_of(x), PROBE_OFFSET));
    struct bounds at = survey_bounds(survey, enclosure_constant(point));

    if (at.defined == DEFINED_NOWHERE)
        return survey_refuse_at(survey, "takes the root, power or logarithm of a negative number",
                                x);
    if (at.value.factor.range.high.m < 0)
        return survey_refuse_at(survey, "is negative", x);
    if (isinf(range_size(scaled_value(&at.value).range).m))
        return survey_refuse_at(survey, "is infinite, too large, or lost to cancellation", x);
    return VARIATE_OK;
}

static void set_cell(struct part *part, const struct model *model)
{
    struct cell *cell = &part->cell;
    wide size = wide_add(wide_abs(model->centre.high), model_reach(model));

    if (size.m == 0 || isinf(size.m)) {
        part->error = size;
        return;
    }
    double scale = model->size == 0 ? 0 : power_of_two(model->exponent - size.e);
    for (int k = 1; k <= CELL_DEGREE; k++)
        cell->terms[k] = model->terms[k] * scale;
    cell->terms[0] = wide_to_double(wide_shift(model->centre.high, -size.e));
    cell->error =
        wide_to_double(wide_shift(model->centre.radius, -size.e)) + CELL_ROUNDING * size.m;
    part->exponent = size.e;
    part->mass = wide_make(cell_mass(cell), size.e);
    part->error = wide_make(2 * cell->error, size.e);
}

static bool is_blurred_at(struct survey *survey, struct segment segment, double offset)
{
    if (offset == 0)
        return false;
    struct bounds at = survey_bounds(survey, enclosure_constant(segment_point(segment, offset)));
    struct ball value = scaled_value(&at.value).model.centre;

    return at.defined != DEFINED_NOWHERE &&
           value.radius.e > fmax(value.high.e - BLUR_BITS, -EXP_REACH / 2);
}

static bool is_at_anchor(struct segment segment)
{
    return (segment.low == 0 || segment.high == 0) && segment.high - segment.low <= SEGMENT_FLOOR;
}

/* While values at points are sharp, a segment with no bound may still hold a spike, and is cut. */
static bool is_at_pole(struct survey *survey, struct segment segment)
{
    return is_at_anchor(segment) ||
           (segment.high - segment.low <= BLUR_WIDTH * fabs(segment.anchor) &&
            (is_blurred_at(survey, segment, segment.low) ||
             is_blurred_at(survey, segment, segment.high)));
}

/* Where the pole's place is not known, neither is any of its mass: it all counts as error. */
static struct remainder pole_mass(struct survey *survey, struct segment segment)
{
    if (is_at_anchor(segment))
        return extrapolate(survey, ball_of(segment.anchor), segment.low + segment.high,
                           POLE_STRIDE);

    double distance = BLUR_DISTANCE * segment.anchor;
    struct ball origin = segment_point(segment, segment.low);
    struct remainder one = extrapolate(survey, origin, -distance, POLE_STRIDE / 2);
    struct remainder other = extrapolate(survey, origin, distance, POLE_STRIDE / 2);
    wide most = wide_add(wide_add(one.mass, one.error), wide_add(other.mass, other.error));
    return (struct remainder){WIDE_ZERO, most, one.diverges || other.diverges};
}

static variate_status measure_pole(struct survey *survey, struct part *part)
{
    struct remainder rest = pole_mass(survey, part->segment);
    struct model flat =
        model_constant(ball_shift((struct ball){rest.mass, WIDE_ZERO, rest.error}, -1));

    part->last = true;
    part->cell.low = part->cell.high = part->segment.anchor;
    if (rest.diverges)
        return setup_refuse(survey->setup, survey->parameter,
                            "%s has no finite integral: its mass does not die away near the pole "
                            "at x=%s",
                            survey_name(survey), error_number(part->segment.anchor).text);
    set_cell(part, &flat);
    return isinf(rest.error.m) ? survey_give_up(survey, part->segment.anchor) : VARIATE_OK;
}

variate_status part_measure(struct survey *survey, struct segment segment, wide negligible,
                            struct part *part)
{
    struct segment halves[2];
    struct bounds bounds = survey_bounds(survey, segment_x(segment));

    *part = (struct part){.segment = segment, .cell = segment_cell(segment), .mass = WIDE_ZERO};
    part->last = !segment_split(segment, halves);
    if (bounds.defined == DEFINED_NOWHERE)
        bounds.value = scaled_of(0);
    struct enclosure mass =
        enclosure_multiply(scaled_value(&bounds.value), half_width(segment.low, segment.high));
    set_cell(part, &mass.model);

    /* What may be negative counts as error, so the search goes on until it shows or is nothing. */
    bool may_be_negative = mass.range.low.m < 0, unbounded = isinf(part->error.m);
    if (may_be_negative)
        part->error = wide_add(part->error, wide_times(mass.range.low, -2));
    bool suspect = (may_be_negative || unbounded) && wide_less(negligible, part->error);
    if ((suspect || bounds.defined != DEFINED_EVERYWHERE) && segment_is_wide(segment) &&
        !part->last)
        TRY(probe(survey, halves[0].high));
    if (unbounded && is_at_pole(survey, segment))
        return measure_pole(survey, part);
    return unbounded && part->last ? survey_give_up(survey, segment_place(segment)) : VARIATE_OK;
}

wide part_density(struct survey *survey, const struct cell *cell, double t)
{
    struct enclosure half = half_width(cell->low, cell->high);
    struct ball share = ball_add(ball_of(1), ball_of(t));
    struct ball x = ball_add(ball_of(cell->low), ball_multiply(half.model.centre, share));
    struct bounds at = survey_bounds(survey, enclosure_constant(x));

    if (at.defined == DEFINED_NOWHERE)
        return WIDE_ZERO;
    return enclosure_multiply(scaled_value(&at.value), half).model.centre.high;
}
