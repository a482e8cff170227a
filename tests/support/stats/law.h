/*
 * What each distribution should be, from R's mathematics library, from GSL, or from its definition.
 * Nothing here uses libvariate's mathematics.
 */
#ifndef TESTS_LAW_H
#define TESTS_LAW_H

#include "recipe.h"

typedef struct law law;

/* The law of one value. It may point into the recipe that it came from. */
struct law {
    double (*cdf)(const law *self, double x); /* Asked only for low <= x < high. */
    double a, b, c;                           /* Shapes, as the CDF reads them. */
    double loc, scale;
    const double *xs, *ps; /* A table. */
    size_t points;
    bool whole;
    double low, high;      /* The closed support. */
    double mean, variance; /* NaN where the tails are too heavy to test them. */
};

/* The law of a row. */
typedef struct row_law {
    const char *name;

    /* The law of entry i plus entry j, or of entry i alone if j is i. False if none is known. */
    bool (*sum)(const recipe *request, size_t i, size_t j, law *result);
    double (*covariance)(const recipe *request, size_t i, size_t j);
    bool (*allows)(const recipe *request, const double *row, size_t width);
} row_law;

/* Each fails the test for a distribution that has no reference. */
law law_of(const recipe *request);
const row_law *row_law_of(const recipe *request);

/* The chance of a value of at most x. */
double law_cdf(const law *self, double x);

/* Whether x is finite, in the support, and whole if it should be. */
bool law_allows(const law *self, double x);

/* ---- Shared by the files that define the laws ---- */

typedef struct law_entry {
    const char *name;
    law (*make)(const recipe *request);
} law_entry;

/* Each ends with a NULL name. */
extern const law_entry law_elementary_entries[], law_special_entries[], law_whole_entries[],
    law_skewed_entries[];

extern const row_law law_sample, law_multivariate_t, law_wishart, law_inverse_wishart, law_fisher;

/* Entries i and j together, or i alone, of Gaussians with the two parameters that are named. */
law law_gaussian_sum(const recipe *request, const char *mean, const char *cov, size_t i, size_t j);

law law_gaussian(double mu, double sigma);
law law_beta(double a, double b);
law law_integers(double low, double high);
law law_binomial(double trials, double p, double q); /* q is 1 - p, to full precision. */
law law_hypergeometric(double good, double bad, double draws);

double law_standard_gamma_cdf(long double z, double shape);

/* (x - loc) / scale, also where the difference overflows. */
double law_standardise(const law *self, double x);

/* The integral of density(t, shape) by GSL's adaptive quadrature. */
double law_integrate(double (*density)(double t, void *shape), double shape, double from,
                     double to);

#endif
