/* What the two searches share: the formula, the limits on work, and the cells that they find. */
#ifndef CUSTOM_SURVEY_SURVEY_H
#define CUSTOM_SURVEY_SURVEY_H

#include "custom/bound/bounder.h"
#include "custom/survey/segment.h"
#include "formula/pace.h"
#include "piecewise/list.h"

/* As shares of the whole mass: what the cells may err by, and a thirtieth of a step of U. */
#define SURVEY_TOLERANCE 2e-11
#define SURVEY_NEGLIGIBLE 0x1p-57

/* A CDF's value at a bound, where that was found beforehand. */
struct survey_end {
    bool known;
    struct ball value;
};

struct survey {
    struct setup *setup;
    size_t parameter;
    struct bounder bounder;
    bool logarithmic; /* The formula is the logarithm of what is surveyed. */
    bool cumulative;  /* It is a CDF. */
    double low, high;
    struct survey_end ends[2];

    size_t work; /* In the unit of the bounder's cost. */
    struct pace pace;
    struct list cells;
};

/* Counts as work. */
struct bounds survey_bounds(struct survey *survey, struct enclosure x);

/* Before more work on `segment`: fails at a limit, or if the caller has given up. */
variate_status survey_go_on(const struct survey *survey, size_t cells, struct segment segment);

/* Adds a cell after the others. Atoms at one place become one. */
variate_status survey_add(struct survey *survey, const struct cell *cell);

/* "pdf `fault` near x=...", and how to leave that place out. */
variate_status survey_refuse_at(const struct survey *survey, const char *fault, double x);

/* For a place where no bound is close enough. */
variate_status survey_give_up(const struct survey *survey, double x);

static inline const char *survey_name(const struct survey *survey)
{
    return survey->setup->law->parameters[survey->parameter].about.name;
}

#endif
