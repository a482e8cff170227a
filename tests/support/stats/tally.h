/*
 * Counts of a sample in bins cut from a reference law: about 100 of equal chance, and in each tail
 * ever smaller ones, out to where no value is expected. One scheme serves continuous laws, whole
 * ones, atoms, and laws that put much of their mass on a few doubles.
 */
#ifndef TESTS_TALLY_H
#define TESTS_TALLY_H

#include "law.h"

enum { TALLY_BINS = 256, TALLY_DETAIL = 128 };

typedef struct tally {
    law reference;
    double planned;             /* The size of the sample that the cuts suit. */
    size_t cuts;                /* There is one more bin than cuts. */
    double cut[TALLY_BINS];     /* Bin i holds the values above cut[i - 1], up to cut[i]. */
    double below[TALLY_BINS];   /* The reference CDF at each cut. */
    uint64_t count[TALLY_BINS]; /* Of each bin. */
    uint64_t total;
    double least, greatest;
    uint64_t strays; /* Values outside the support. */
} tally;

/* Plans the bins for a sample of `size` values. */
void tally_start(tally *self, const law *reference, size_t size);

void tally_add(tally *self, const double *values, size_t count);

/* The p-value of Pearson's chi-square, with thin bins joined. */
double tally_chi_square(const tally *self);

/*
 * An exact binomial test of the count below each cut, corrected for their number. It is like
 * Kolmogorov-Smirnov, but as keen in the tails as in the middle. `detail` tells of the worst cut.
 * A law too narrow to cut is judged by the sample's extremes instead.
 */
double tally_cumulative(const tally *self, char detail[TALLY_DETAIL]);

/* Checks the support and both of those. */
void tally_check(const tally *self, const char *label);

/* Draws `size` values of a scalar recipe, and checks them so. */
void tally_check_recipe(const recipe *request, size_t size);

#endif
