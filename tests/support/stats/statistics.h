/* Classical tests. */
#ifndef TESTS_STATISTICS_H
#define TESTS_STATISTICS_H

#include "law.h"

/* The value that has `share` of the others below it. */
double statistics_quantile(const double *values, size_t count, double share);

/* Whether the p-value `p` is worse than `least`. NaN is the worst, so that it reaches check_p. */
bool statistics_is_worse(double p, double least);

/* ---- Each of the rest returns a p-value, two-sided where that has a meaning. ---- */

/* Of the least of several tests' p-values, by Bonferroni's bound. NaN stays NaN. */
double statistics_least_of(double least, size_t tests);

/* Of a standard Gaussian score. */
double statistics_normal(double z);

/* Of `hits` in `trials`, each of chance p. Exact. */
double statistics_binomial(double hits, double trials, double p);

/* Pearson's test. Each expected count should be some dozens at least. */
double statistics_chi_square(const double *observed, const double *expected, size_t bins);

/* The same, where all bins are equally likely. */
double statistics_equal_counts(const double *observed, size_t bins);

/* That the values have the expectation `mean`. */
double statistics_mean(const double *values, size_t count, double mean);

/* That (x - x_mean) (y - y_mean) has the expectation `covariance`. For a variance, y is x. */
double statistics_covariance(const double *x, const double *y, size_t count, double x_mean,
                             double y_mean, double covariance);

/* That x and y are uncorrelated, given that independence is the hypothesis. */
double statistics_correlation(const double *x, const double *y, size_t count);

/* Kolmogorov-Smirnov. The p-value is Massart's bound, which holds for laws with atoms too. */
double statistics_kolmogorov(const law *reference, const double *values, size_t count);

/*
 * Serial correlation of the values, or of their squares about the mean, at the lags where a
 * sampler might repeat itself: neighbours, vector widths and block lengths. The outer 1% on each
 * side is clipped, so that heavy tails do not spoil the p-value. Needs over 4096 values.
 */
double statistics_serial(const double *values, size_t count, bool squares);

#endif
