/* A pivoted Cholesky factor with a fixed order of operations, which LAPACK does not promise. */
#ifndef MATH_CHOLESKY_H
#define MATH_CHOLESKY_H

#include "simd/simd.h"

/* How far an entry of a correlation matrix may be from that of the factor's product. */
#define CHOLESKY_TOLERANCE 1e-8

struct cholesky {
    size_t size, rank;
    double *matrix;  /* size * size and a kernel's slack. See cholesky_factor. */
    uint64_t *order; /* order[i] is the variable that comes i-th. */
    size_t bad_row, bad_column;
};

/*
 * `matrix` starts with a correlation matrix in its upper triangle. It ends with the factor
 * in its first `rank` rows, from the diagonal on: variable order[i] is the sum of matrix[k][i] z[k]
 * over k <= i and k < rank. Returns false, naming an entry, if the matrix is indefinite.
 */
bool cholesky_factor(struct cholesky *factor) SIMD_SYMBOL(cholesky_factor);

#endif
