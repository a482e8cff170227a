/* The laws of rows that come from a density: /importance and /metropolis. */
#ifndef TESTS_LAW_DENSITIES_H
#define TESTS_LAW_DENSITIES_H

#include "law.h"

/* A chain's law is known if its logpdf is this, with `start` and `sigma` for the two numbers, ...
 */
#define LAW_CHAIN_TARGET "-((x-%.17g)/%.17g)^2/2"

/* ... and it is thinned so far that its draws are independent. */
enum { LAW_CHAIN_THIN = 40 };

/* Members of a row_law. */
bool law_importance_sum(const recipe *request, size_t i, size_t j, law *result);
bool law_metropolis_sum(const recipe *request, size_t i, size_t j, law *result);
double law_no_covariance(const recipe *request, size_t i, size_t j);
bool law_all_finite(const recipe *request, const double *row, size_t width);

#endif
