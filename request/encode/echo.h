/* The start of a JSON body, which says the request back in canonical form. */
#ifndef ENCODE_ECHO_H
#define ENCODE_ECHO_H

#include "parse/checked.h"

typedef struct echo {
    const request *request;
    const variate_generator *generator; /* One of these two is NULL. */
    const variate_model *model;
    const shape *shape; /* Of the whole answer. */
    const char *seed;
    const char *const *notes; /* Ends with NULL. */
} echo;

/* Room enough for echo_head. `shape` and `seed` need not be set yet. */
size_t echo_head_size(const echo *self);

/* As far as `"values":`. Returns the end. */
char *echo_head(char *out, const echo *self);

#endif
