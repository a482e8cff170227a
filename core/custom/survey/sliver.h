/* A bound that was rounded outwards, as 3.1416 is, leaves a sliver where the formula fails. */
#ifndef CUSTOM_SURVEY_SLIVER_H
#define CUSTOM_SURVEY_SLIVER_H

#include "custom/survey/survey.h"

struct sliver {
    bool found, real;
    double bound; /* As it was given. */
    double kept;  /* The last double at which the formula holds. */
    wide mass;    /* The most that it can be, in size. What is not real has none. */
};

/* Looks at the lower bound and at the upper, and moves the survey's past the slivers. */
bool slivers_trim(struct survey *survey, struct sliver slivers[2]);

/* Given the mass that was left: notes each sliver and returns true, unless they hold too much. */
bool slivers_accept(const struct survey *survey, const struct sliver slivers[2], wide mass);

#endif
