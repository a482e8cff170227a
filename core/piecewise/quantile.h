/*
 * A quantile function as polynomials in U, after Derflinger, Hörmann and Leydold, "Random variate
 * generation by numerical inversion when only the density is known" (2010). Their UNU.RAN calls
 * libm, and its values can step back by a rounding; these never decrease.
 */
#ifndef PIECEWISE_QUANTILE_H
#define PIECEWISE_QUANTILE_H

#include "law/setup.h"
#include "piecewise/cell.h"
#include "piecewise/guide.h"

enum { QUANTILE_DEGREE = 5 };

/* x = terms[0] + terms[1] s + ..., where s = (U - start) * stretch runs from 0 to 1. */
struct quantile_piece {
    double start, stretch, terms[QUANTILE_DEGREE + 1];
};

struct quantile_table {
    const struct quantile_piece *pieces;
    struct guide guide;
    double low, high; /* No value lies outside these. */
};

/*
 * The cells' CDF at each value is within 5e-11 of U, and in a tail within 1e-5 of the tail's mass
 * or a step of U, as far as doubles allow. Cells whose error may be their whole mass are left out.
 * Takes one part of the arena. A refusal blames `parameter`.
 */
variate_status quantile_build(struct setup *setup, size_t parameter, const struct cell *cells,
                              size_t count, struct quantile_table *table);

#endif
