/*
 * libvariate takes no empty list, but a rank that owns no cells sends one. Its generator, from
 * which nothing is read, is opened with one entry that stands in.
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

static inline bool stand_in_is_needed(const request *checked)
{
    return !shape_product(&checked->list_shape, 0);
}

/* Puts the catalogue's examples for the lists; with `all`, for the numbers beside them too. */
void stand_in_fill(stand_ins *out, const request *checked, bool all);

/* Whether a refusal is about an entry, and so about nothing that was sent. */
bool stand_in_is_blamed(const variate_error *error);

#endif
