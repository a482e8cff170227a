#include "piecewise/cell.h"

#include <math.h>
#include <string.h>

double cell_density(const struct cell *cell, double t)
{
    double sum = 0;
    for (int k = CELL_DEGREE; k >= 0; k--)
        sum = sum * t + cell->terms[k];
    return sum;
}

double cell_integral(const struct cell *cell, double t)
{
    double sum = 0;
    for (int k = CELL_DEGREE; k >= 0; k--)
        sum = sum * t + cell->terms[k] / (k + 1);
    return sum * t;
}

double cell_mass(const struct cell *cell)
{
    return cell_integral(cell, 1) - cell_integral(cell, -1);
}

/* Expands the polynomial about t, by Horner's rule again and again, and adds up the sizes. */
double cell_swing(const struct cell *cell, double t, double radius)
{
    double terms[CELL_DEGREE + 1], swing = 0;

    memcpy(terms, cell->terms, sizeof terms);
    for (int done = 0; done < CELL_DEGREE; done++)
        for (int k = CELL_DEGREE - 1; k >= done; k--)
            terms[k] += terms[k + 1] * t;
    for (int k = CELL_DEGREE; k >= 1; k--)
        swing = (swing + fabs(terms[k])) * radius;
    return swing;
}

double cells_mass(const struct cell *cells, size_t count)
{
    double mass = 0;
    for (size_t i = 0; i < count; i++)
        mass += cell_mass(cells + i);
    return mass;
}

double cells_reach(const struct cell *cells, size_t count, double rare)
{
    const struct cell *first = cells, *last = cells + count - 1;
    double below = rare * cells_mass(cells, count), above = below;

    while ((below -= cell_mass(first)) > 0)
        first++;
    while ((above -= cell_mass(last)) > 0)
        last--;
    return fmax(fabs(first->low), fabs(last->high));
}
