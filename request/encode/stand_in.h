/*
 * A rank that owns no cells sends empty lists, which libvariate takes only beside empty ids. Its
 * generator, from which nothing is read, is opened with one entry that stands in.
 */
#ifndef ENCODE_STAND_IN_H
#define ENCODE_STAND_IN_H

#include "parse/checked.h"

typedef struct stand_ins {
    variate_argument arguments[REQUEST_MAX_ARGUMENTS];
    union {
        double real;
        int64_t whole;
    } entries[REQUEST_MAX_ARGUMENTS];
} stand_ins;

/* Nothing stands in for a matrix with no rows, whose columns may give a row its width. */
bool stand_in_is_needed(const request *checked);

/* Puts the catalogue's examples for the lists; with `all`, for the numbers beside them too. */
void stand_in_fill(stand_ins *out, const request *checked, bool all);

/* Whether a refusal is about an entry, and so about nothing that was sent. */
bool stand_in_is_blamed(const variate_error *error);

#endif
