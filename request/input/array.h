/* Numbers with a shape, as the readers of lists and files make them. */
#ifndef INPUT_ARRAY_H
#define INPUT_ARRAY_H

#include "input/problem.h"
#include "input/shape.h"

typedef struct array {
    shape shape;
    bool exact; /* Whether the entries are `integers`, and not `reals`. */
    bool lent;  /* They are the caller's, and are neither changed nor released. */
    union {
        double *reals;
        int64_t *integers;
    };
} array;

/* Takes 8 bytes an entry, not cleared, for the shape that `self` has. */
bool array_allocate(array *self, const variate_allocator *allocator, problem *why);

/* Sets entry `at`. False if the array is not `exact`, and the number is past 2^53. */
static inline bool array_store_whole(array *self, size_t at, int64_t whole)
{
    const int64_t most = INT64_C(1) << 53;
    if (self->exact)
        self->integers[at] = whole;
    else
        self->reals[at] = (double)whole;
    return self->exact || (whole >= -most && whole <= most);
}

/* Harmless a second time, or if nothing was allocated. */
void array_release(array *self, const variate_allocator *allocator);

#endif
