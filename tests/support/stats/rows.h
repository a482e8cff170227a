/* Checks of a sample from a vector-valued law. */
#ifndef TESTS_ROWS_H
#define TESTS_ROWS_H

#include "recipe.h"

typedef struct row_sample {
    const recipe *request;
    double *values;
    size_t rows, width;
} row_sample;

/* About `size` values, in whole rows. The caller frees `values`. */
row_sample rows_draw(const recipe *request, size_t size);

/* Entry i of each row, for the caller to free. */
double *rows_column(const row_sample *sample, size_t i);

/* That each row is valid; and marginals, sums and covariances at both ends and in the middle. */
void rows_check(const row_sample *sample);

#endif
