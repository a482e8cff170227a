/* A density on one segment. */
#ifndef CUSTOM_SURVEY_PART_H
#define CUSTOM_SURVEY_PART_H

#include "custom/survey/survey.h"

struct part {
    struct segment segment;
    struct cell cell;
    double exponent;  /* The cell's unit of mass is 2 to this. */
    wide mass, error; /* The true mass is within `error` of `mass`. */
    bool last;        /* Cutting it would not help. */
    size_t next;      /* For the search: the part to its right. */
};

/*
 * Bounds the density, and refuses one that has no value at the place of the next cut. Unless the
 * error is below `negligible`, it also refuses one that is negative or cannot be bounded there.
 */
variate_status part_measure(struct survey *survey, struct segment segment, wide negligible,
                            struct part *part);

/* The density at t in a cell that is no atom, as the mass for each unit of t. */
wide part_density(struct survey *survey, const struct cell *cell, double t);

#endif
