#include "input/array.h"

#include "input/memory.h"

bool array_allocate(array *self, const variate_allocator *allocator, problem *why)
{
    size_t size;
    if (__builtin_mul_overflow(shape_product(&self->shape, 0), sizeof(double), &size))
        return problem_no_memory(why);
    static const double nothing = 0; /* So that even an empty array has an address. */
    self->lent = !size;
    self->reals = size ? memory_take(allocator, size, why) : (double *)&nothing;
    return self->reals;
}

void array_release(array *self, const variate_allocator *allocator)
{
    if (!self->lent)
        memory_return(allocator, self->reals, shape_product(&self->shape, 0) * sizeof(double));
    self->reals = NULL;
}
