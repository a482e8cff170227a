/* The start of a JSON body, which says the request back in canonical form. */
#ifndef ENCODE_ECHO_H
#define ENCODE_ECHO_H

#include "parse/checked.h"

typedef struct echo {
    const request *request;
    const variate_generator *generator;
    const shape *shape; /* Of the whole answer. */
    const char *seed;
    const char *const *notes; /* Ends with NULL. */
} echo;

enum { ECHO_HASH_SIZE = 2 * (size_t)REQUEST_HASH_BYTES + sizeof "\"\"" };

/* In hexadecimal and in quotes. Returns the end. */
char *echo_put_hash(char *out, const unsigned char hash[REQUEST_HASH_BYTES]);

/* Room enough for echo_head. `shape` and `seed` need not be set yet. */
size_t echo_head_size(const echo *self);

/* As far as `"values":`. Returns the end. */
char *echo_head(char *out, const echo *self);

#endif
