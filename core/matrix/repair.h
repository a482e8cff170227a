/* Finds a semidefinite matrix near one that is not quite so, and says how near it is. */
#ifndef MATRIX_REPAIR_H
#define MATRIX_REPAIR_H

#include "matrix/cholesky.h"

/* The default tol: some dozens of roundings in f32, or the last digit of five decimals. */
#define REPAIR_TOL 1e-5

/* No entry counts for less than this share of the largest variance, whose rounding it may hold. */
#define REPAIR_FLOOR 1e-6

struct repair {
    double floor;       /* REPAIR_FLOOR times the largest variance. */
    double tol;         /* The least that allows every change; infinite if no matrix was found. */
    double change;      /* The largest in size ... */
    size_t row, column; /* ... and its entry. */
};

/* What a change is measured against, in the entry of two variables with these deviations. */
static inline double repair_unit(const struct repair *repair, double a, double b)
{
    return a * b > repair->floor ? a * b : repair->floor;
}

/*
 * `given` is a matrix of the factor's size. Writes the deviations of the matrix that is found, and
 * the factor of its correlations. They depend on nothing but `given`.
 */
variate_status repair_covariance(struct setup *setup, const double *given, struct cholesky *factor,
                                 double *deviations, struct repair *repair)
    SIMD_SYMBOL(repair_covariance);

#endif
