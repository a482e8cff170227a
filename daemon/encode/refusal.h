/* The body of a refusal: a problem as JSON (RFC 9457). Nothing here allocates. */
#ifndef ENCODE_REFUSAL_H
#define ENCODE_REFUSAL_H

#include "input/problem.h"
#include "text/put.h"

#define REFUSAL_CONTENT_TYPE "application/problem+json"

enum { REFUSAL_SIZE = PUT_ESCAPED_BYTE * sizeof(problem) + 128 };

/* Writes the object and a newline, with no terminator, and returns the length. */
size_t refusal_json(const problem *source, char out[REFUSAL_SIZE]);

#endif
