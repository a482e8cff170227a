/* Text as the readers want it: in UTF-8, and with spaces in place of JSON's comments. */
#ifndef INPUT_DECODED_H
#define INPUT_DECODED_H

#include "input/problem.h"

typedef struct decoded {
    span text;
    char *copy; /* NULL if `text` is the bytes as they were sent. */
    size_t size;
} decoded;

bool decoded_make(decoded *self, span bytes, const variate_allocator *allocator, problem *why);
void decoded_release(decoded *self, const variate_allocator *allocator);

#endif
