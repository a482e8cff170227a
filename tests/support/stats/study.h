/* A model's rows through variate.h, column by column, and statistics of pairs of them. */
#ifndef TESTS_STUDY_H
#define TESTS_STUDY_H

#include "variate.h"

typedef struct study {
    size_t rows, width; /* `rows` are the good ones. */
    double *values;     /* Column after column, `room` apart; whole numbers as doubles too. */
    size_t room;
    variate_status status; /* Of opening, or else of reading. */
    variate_error error;
} study;

/* Without a seed in `spec`, it is a hash of the text. `size` is filled in. */
study study_try(variate_model_spec spec, uint64_t offset, size_t rows);

/* The same from row 0, but a refusal or a bad row fails the test. */
study study_draw(variate_model_spec spec, size_t rows);

static inline double *study_column(const study *self, size_t index)
{
    return self->values + index * self->room;
}

void study_free(study *self);

/* Whether each of `count` equal strata of (0, 1) has one of the values. */
bool study_is_latin(const double *values, size_t stride, size_t count);

/* The p-value that Kendall's tau is `tau`, from the signs of disjoint pairs of rows. Exact. */
double study_kendall(const double *x, const double *y, size_t count, double tau);

#endif
