/*
 * A staircase above a density, for rejection. Each step is a body, which lies below the density
 * and is always accepted, and a thin cap, in which the density lies.
 */
#ifndef PIECEWISE_STAIRCASE_H
#define PIECEWISE_STAIRCASE_H

#include "law/setup.h"
#include "piecewise/cell.h"
#include "piecewise/guide.h"

/* A body or a cap. Heights are in the unit of its cell's polynomial. */
struct staircase_box {
    double low, high, bottom, top;
    const struct cell *cell;
    bool cap;
};

struct staircase {
    const struct staircase_box *boxes;
    struct guide guide; /* Picks a box by its area. */
};

/* The cells must outlive the hat. Takes two parts of the arena. */
variate_status staircase_build(struct setup *setup, const struct cell *cells, size_t count,
                               struct staircase *hat);

#endif
