/* Checks of a sample from a vector-valued law. */
#ifndef TESTS_ROWS_H
#define TESTS_ROWS_H

#include "recipe.h"

struct law;

enum { SUMMARIES_MOST = 4 };

typedef struct row_sample {
    const recipe *request;
    double *values;
    size_t rows, width;
} row_sample;

/* About `size` values, in whole rows. The caller frees `values`. */
row_sample rows_draw(const recipe *request, size_t size);

/* Entry i of each row, for the caller to free. */
double *rows_column(const row_sample *sample, size_t i);

/* Summary `which` of each row, for the caller to free, and its law. NULL if there is none. */
double *rows_summary(const row_sample *sample, size_t which, struct law *reference);

/*
 * That each row is valid; its summaries; and marginals, sums and covariances at both ends and in
 * the middle.
 */
void rows_check(const row_sample *sample);

#endif
