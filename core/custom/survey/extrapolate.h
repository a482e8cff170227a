/* The mass that no segment reaches: that past the largest double, and that right at a pole. */
#ifndef CUSTOM_SURVEY_EXTRAPOLATE_H
#define CUSTOM_SURVEY_EXTRAPOLATE_H

#include "custom/survey/survey.h"

struct remainder {
    wide mass, error;
    bool diverges;
};

/*
 * Reads the density at origin + distance, and at 2^stride and 4^stride times that distance, and
 * takes it for a power of the distance. Gives the mass on the other side of the first point: up to
 * the origin if the stride is positive, and out to infinity if it is negative.
 */
struct remainder extrapolate(struct survey *survey, struct ball origin, double distance,
                             int stride);

#endif
