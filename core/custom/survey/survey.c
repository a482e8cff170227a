#include "custom/survey/survey.h"

/* About a second. These may rise, but never fall. */
enum { MOST_WORK = 2000000, MOST_CELLS = 1 << 16 };

enum { WORK_ON_RESULT = 8, NANOSECONDS_OF_WORK = 1000 };

struct bounds survey_bounds(struct survey *survey, struct enclosure x)
{
    struct bounds bounds = bounder_over(&survey->bounder, x);
    size_t work = survey->bounder.cost + WORK_ON_RESULT;

    survey->work += work;
    pace_go_on(&survey->pace, (double)(work * NANOSECONDS_OF_WORK));
    if (survey->logarithmic)
        bounds.value = scaled_exp(scaled_value(&bounds.value), 0);
    return bounds;
}

variate_status survey_go_on(const struct survey *survey, size_t cells, struct segment segment)
{
    if (survey->work > MOST_WORK || cells >= MOST_CELLS)
        return survey_give_up(survey, segment_place(segment));
    return survey->pace.cancel->seen ? setup_go_on(survey->setup) : VARIATE_OK;
}

variate_status survey_add(struct survey *survey, const struct cell *cell)
{
    struct cell *cells = survey->cells.items;
    size_t count = survey->cells.count;

    if (count == 0 || cells[count - 1].low != cell->high)
        return list_add(survey->setup, &survey->cells, cell, sizeof *cell);
    cells[count - 1].terms[0] += cell_mass(cell) / 2;
    cells[count - 1].error += cell->error;
    return VARIATE_OK;
}

variate_status survey_refuse_at(const struct survey *survey, const char *fault, double x)
{
    bool positive = x < 0 && isinf(survey->low) && survey->high > 0;

    return setup_refuse(survey->setup, survey->parameter,
                        "%s %s near x=%.7g. Give low and high to say where the formula holds%s",
                        survey_name(survey), fault, x,
                        positive ? ", such as low=0 for a law of positive numbers" : "");
}

variate_status survey_give_up(const struct survey *survey, double x)
{
    return setup_refuse(survey->setup, survey->parameter,
                        "%s could not be bounded closely enough near x=%.7g within the limit on "
                        "work, so mass could hide there. It may swing too often, have a steep "
                        "pole, subtract terms that nearly cancel, or be too long. Give low and "
                        "high that leave that place out, or write it another way",
                        survey_name(survey), x);
}
