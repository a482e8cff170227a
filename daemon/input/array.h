/* Numbers with a shape, as the readers of lists and files make them. */
#ifndef INPUT_ARRAY_H
#define INPUT_ARRAY_H

#include "input/problem.h"
#include "input/shape.h"

typedef struct array {
    shape shape;
    bool exact; /* Whether the entries are `integers`, and not `reals`. */
    union {
        double *reals;
        int64_t *integers;
    };
} array;

/* Takes 8 bytes an entry, not cleared, for the shape that `self` has. No length may be 0. */
bool array_allocate(array *self, const variate_allocator *allocator, problem *why);

/* Harmless a second time, or if nothing was allocated. */
void array_release(array *self, const variate_allocator *allocator);

#endif
