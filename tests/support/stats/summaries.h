/* Numbers made of a whole row, for laws that single entries and their sums do not pin down. */
#ifndef TESTS_SUMMARIES_H
#define TESTS_SUMMARIES_H

#include "law.h"

typedef struct summaries {
    /* False if this request has no summary of that number, or rounding would spoil it. */
    bool (*reference)(const recipe *request, size_t which, law *result);
    double (*of)(const recipe *request, size_t which, const double *row);
} summaries;

extern const summaries summaries_of_matrices, summaries_of_directions;

#endif
