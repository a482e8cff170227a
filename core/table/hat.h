/*
 * A staircase above a density, for rejection. Each step is a body, which lies below the density
 * and is always accepted, and a thin cap, in which the density lies.
 */
#ifndef TABLE_HAT_H
#define TABLE_HAT_H

#include "law/setup.h"
#include "table/cell.h"
#include "table/guide.h"

/* A body or a cap. Heights are in the unit of its cell's polynomial. */
struct hat_box {
    double low, high, bottom, top;
    const struct cell *cell;
    bool cap;
};

struct hat {
    const struct hat_box *boxes;
    struct guide guide; /* Picks a box by its area. */
};

/* The cells must outlive the hat. Takes two parts of the arena. */
variate_status hat_build(struct setup *setup, const struct cell *cells, size_t count,
                         struct hat *hat);

#endif
