/* Cholesky factors with a fixed order of operations, which LAPACK does not promise. */
#ifndef MATRIX_CHOLESKY_H
#define MATRIX_CHOLESKY_H

#include "law/setup.h"
#include "simd/simd.h"

/* How far an entry of a correlation matrix may be from that of the factor's product. */
#define CHOLESKY_TOLERANCE 1e-8

/*
 * `matrix` starts with a correlation matrix in its upper triangle. It ends with the factor
 * in its first `rank` rows, from the diagonal on: variable order[i] is the sum of matrix[k][i] z[k]
 * over k <= i and k < rank.
 */
struct cholesky {
    size_t size, rank;
    double *matrix;
    uint64_t *order;            /* order[i] is the variable that comes i-th. */
    bool found;                 /* Whether the matrix had a factor. */
    size_t bad_row, bad_column; /* An entry to blame, once cholesky_pivoted has found none. */
};

/* Each fails only if it is cancelled. This one takes any matrix that is semidefinite. */
variate_status cholesky_pivoted(const struct setup *setup, struct cholesky *factor)
    SIMD_SYMBOL(cholesky_pivoted);

/* Several times faster, but only for a matrix that is definite. */
variate_status cholesky_definite(const struct setup *setup, struct cholesky *factor)
    SIMD_SYMBOL(cholesky_definite);

#endif
