/*
 * The tails of the laws that are made from the beta, and of the truncated Gaussian, in MPFR. R's
 * lose digits far out and at large shapes, and take their argument rounded.
 */
#ifndef TESTS_BETA_TAILS_H
#define TESTS_BETA_TAILS_H

struct beta_tails {
    double below, above;
};

/* `x` has the law's parameters in the catalogue's order, and the default of any that is not used.
 */
struct beta_tails beta_tails_of(const char *name, const double x[], double value);

#endif
