/* Memory from a variate_allocator, or from malloc where that is NULL. */
#ifndef INPUT_MEMORY_H
#define INPUT_MEMORY_H

#include "input/problem.h"
#include "variate.h"

/* An allocation that its owner will return. */
typedef struct holding {
    void *memory;
    size_t size;
} holding;

/* Gives NULL, and the 503 in `why`, on a refusal. `size` is not 0. */
void *memory_take(const variate_allocator *allocator, size_t size, problem *why);

/* Accepts NULL. */
void memory_return(const variate_allocator *allocator, const void *memory, size_t size);

#endif
