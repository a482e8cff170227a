/* The factor of a copula's correlations, in the order of the text. */
#ifndef MODEL_COPULA_FACTOR_H
#define MODEL_COPULA_FACTOR_H

#include "matrix/repair.h"

/*
 * Writes U, with `given` = U'U and zeros below the diagonal: variable i is the sum of U[k][i] z[k].
 * `repair` has a tol of 0 if `given` is semidefinite, and otherwise says what had to change.
 */
variate_status factor_in_order(struct setup *setup, const double *given, size_t size, double *upper,
                               struct repair *repair) SIMD_SYMBOL(factor_in_order);

/* The Gaussian copula's parameter that has this Spearman's rho, or this Kendall's tau. */
double factor_of_ranks(double correlation, bool kendall) SIMD_SYMBOL(factor_of_ranks);

#endif
