/* A law in pieces: on each cell its density is a polynomial. Tables are made from these. */
#ifndef PIECEWISE_CELL_H
#define PIECEWISE_CELL_H

#include <stddef.h>

enum { CELL_DEGREE = 16 };

/*
 * As t runs from -1 to 1, x runs from low to high, and the mass in dt is within `error` dt of
 * (terms[0] + terms[1] t + ...) dt. A law's cells stand in order and do not overlap, and their
 * masses have any one unit. A cell with low == high is an atom; no other holds 0 inside it.
 */
struct cell {
    double low, high;
    double terms[CELL_DEGREE + 1], error;
};

/* The t of an x, in a cell that is no atom. */
static inline double cell_place(const struct cell *cell, double x)
{
    return ((x - cell->low) - (cell->high - x)) / (cell->high - cell->low);
}

double cell_density(const struct cell *cell, double t);

/* The mass from the cell's middle to t, which is negative below the middle. */
double cell_integral(const struct cell *cell, double t);

double cell_mass(const struct cell *cell);

/* The most that the polynomial can differ from its value at t, within `radius` of t. */
double cell_swing(const struct cell *cell, double t, double radius);

double cells_mass(const struct cell *cells, size_t count);

/* A size that values pass with a chance of at most `rare` on each side. */
double cells_reach(const struct cell *cells, size_t count, double rare);

#endif
