/*
 * Branch and bound. The line starts as one segment on each side of 0, and the segment whose mass is
 * least certain is cut, again and again. So a segment is left alone only once it is proven to hide
 * nothing.
 */
#include "custom/survey/density.h"

#include "custom/bound/functions.h"
#include "custom/survey/extrapolate.h"
#include "custom/survey/part.h"

#define PART_TOLERANCE 2e-12 /* A part that is this sure of its own mass is done. */
#define MOST_BEYOND 1e-15    /* The chance of passing the doubles, as for every law. */

/*
 * After this much work, the search ends as soon as it is within the tolerance. It looks each time
 * the parts have grown by a share of 1 / GROWTH.
 */
enum { PATIENCE = 200000, GROWTH = 16 };

struct doubt {
    wide error;
    size_t part;
};

struct search {
    struct survey *survey;
    struct list parts;  /* Part 0 is the leftmost, and the rightmost has it for `next`. */
    struct list doubts; /* A heap of the parts that may be cut, with the greatest error on top. */
    wide negligible;
    wide beyond; /* The most mass past the largest doubles. */
};

static struct part *part_at(const struct search *search, size_t index)
{
    return (struct part *)search->parts.items + index;
}

static variate_status push(struct search *search, struct doubt doubt)
{
    TRY(list_add(search->survey->setup, &search->doubts, &doubt, sizeof doubt));
    struct doubt *heap = search->doubts.items;
    size_t i = search->doubts.count - 1;

    for (; i > 0 && !wide_less(doubt.error, heap[(i - 1) / 2].error); i = (i - 1) / 2)
        heap[i] = heap[(i - 1) / 2];
    heap[i] = doubt;
    return VARIATE_OK;
}

static struct doubt pop(struct search *search)
{
    struct doubt *heap = search->doubts.items, top = heap[0];
    size_t count = --search->doubts.count, i = 0;

    for (size_t child = 1; child < count; i = child, child = 2 * i + 1) {
        child += child + 1 < count && wide_less(heap[child].error, heap[child + 1].error);
        if (!wide_less(heap[count].error, heap[child].error))
            break;
        heap[i] = heap[child];
    }
    heap[i] = heap[count];
    return top;
}

/* `index` is a part's that it replaces, or the next free one. */
static variate_status place(struct search *search, struct segment segment, size_t index,
                            size_t next)
{
    struct part part;

    TRY(part_measure(search->survey, segment, search->negligible, &part));
    part.next = next;
    if (index == search->parts.count)
        TRY(list_add(search->survey->setup, &search->parts, &part, sizeof part));
    *part_at(search, index) = part;

    wide sure = wide_add(part.mass, wide_negate(part.error));
    search->negligible = wide_max(search->negligible, wide_times(sure, SURVEY_NEGLIGIBLE));
    if (part.last || !wide_less(wide_times(part.mass, PART_TOLERANCE), part.error))
        return VARIATE_OK;
    return push(search, (struct doubt){part.error, index});
}

struct totals {
    wide mass, error;
    struct part worst;
};

static struct totals add_up(const struct search *search)
{
    struct totals totals = {WIDE_ZERO, WIDE_ZERO, *part_at(search, 0)};

    for (size_t i = 0; i < search->parts.count; i++) {
        const struct part *part = part_at(search, i);
        totals.mass = wide_add(totals.mass, part->mass);
        totals.error = wide_add(totals.error, part->error);
        if (wide_less(totals.worst.error, part->error))
            totals.worst = *part;
    }
    return totals;
}

/* Half, since a table leaves out the parts that are all doubt, and their mass may be twice it. */
static bool is_within_tolerance(struct totals totals)
{
    return wide_less(totals.error, wide_times(totals.mass, SURVEY_TOLERANCE / 2));
}

/* Reaching a limit is always a refusal, so that raising one changes no value that is served. */
static variate_status refine(struct search *search)
{
    struct survey *survey = search->survey;
    size_t next_look = 0;

    while (search->doubts.count) {
        struct doubt worst = pop(search);
        size_t right = search->parts.count;
        struct part part = *part_at(search, worst.part);
        struct segment halves[2];

        if (wide_less(worst.error, search->negligible) || worst.error.e < -EXP_REACH / 2)
            break;
        if (survey->work >= PATIENCE && right >= next_look) {
            if (is_within_tolerance(add_up(search)))
                break;
            next_look = right + right / GROWTH;
        }
        TRY(survey_go_on(survey, right, part.segment));
        segment_split(part.segment, halves);
        TRY(place(search, halves[0], worst.part, right));
        TRY(place(search, halves[1], right, part.next));
    }
    return VARIATE_OK;
}

static variate_status measure_tail(struct search *search, double end)
{
    struct survey *survey = search->survey;

    if (!isinf(end))
        return VARIATE_OK;
    struct remainder rest = extrapolate(survey, ball_of(0), copysign(DBL_MAX, end), -1);
    search->beyond = wide_add(search->beyond, wide_add(rest.mass, rest.error));
    if (!rest.diverges)
        return VARIATE_OK;
    return setup_refuse(survey->setup, survey->parameter,
                        "%s has no finite integral: its mass does not die away as x goes to %s. "
                        "Give %s to cut the tail off",
                        survey_name(survey), error_number(end).text, end < 0 ? "low" : "high");
}

static variate_status judge(const struct search *search, struct totals totals)
{
    const struct survey *survey = search->survey;
    wide most = wide_add(totals.mass, totals.error);
    bool only_points =
        totals.worst.last && wide_less(most, wide_of(SEGMENT_FLOOR * (double)search->parts.count));

    if (most.e < -EXP_REACH / 2 || (only_points && !is_within_tolerance(totals)))
        return setup_refuse(survey->setup, survey->parameter,
                            "%s gives no mass between low=%s and high=%s: the density is 0 there "
                            "but for single points, or below exp(-1e14)",
                            survey_name(survey), error_number(survey->low).text,
                            error_number(survey->high).text);
    if (!is_within_tolerance(totals))
        return survey_give_up(survey, segment_place(totals.worst.segment));
    if (wide_less(wide_times(totals.mass, MOST_BEYOND), search->beyond))
        return setup_refuse(survey->setup, survey->parameter,
                            "%s dies away too slowly: it has no finite integral, or its values "
                            "pass 1.8e308 with a chance above 1e-15. Give low and high to cut its "
                            "tails off",
                            survey_name(survey));
    return VARIATE_OK;
}

static variate_status collect(const struct search *search, double unit)
{
    size_t index = 0;

    do {
        const struct part *part = part_at(search, index);
        struct cell cell = part->cell;
        double scale = part->error.m == 0 ? 0 : power_of_two(part->exponent - unit);

        for (int k = 0; k <= CELL_DEGREE; k++)
            cell.terms[k] *= scale;
        cell.error *= scale;
        if (scale > 0)
            TRY(survey_add(search->survey, &cell));
        index = part->next;
    } while (index != 0);
    return VARIATE_OK;
}

variate_status density_survey(struct survey *survey, double *unit)
{
    struct search search = {.survey = survey, .negligible = WIDE_ZERO, .beyond = WIDE_ZERO};
    struct segment sides[2];
    size_t count = segment_start(survey->low, survey->high, sides);

    TRY(place(&search, sides[0], 0, count - 1));
    if (count == 2)
        TRY(place(&search, sides[1], 1, 0));
    TRY(measure_tail(&search, survey->high));
    TRY(measure_tail(&search, survey->low));
    TRY(refine(&search));

    struct totals totals = add_up(&search);
    TRY(judge(&search, totals));
    *unit = totals.mass.e;
    TRY(collect(&search, *unit));
    list_release(survey->setup, &search.doubts);
    list_release(survey->setup, &search.parts);
    return VARIATE_OK;
}
