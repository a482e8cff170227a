#include "input/array.h"

#include "input/memory.h"

bool array_allocate(array *self, const variate_allocator *allocator, problem *why)
{
    size_t size;
    if (__builtin_mul_overflow(shape_product(&self->shape, 0), sizeof(double), &size))
        return problem_no_memory(why);
    self->reals = memory_take(allocator, size, why);
    return self->reals;
}

void array_release(array *self, const variate_allocator *allocator)
{
    if (!self->lent)
        memory_return(allocator, self->reals, shape_product(&self->shape, 0) * sizeof(double));
    self->reals = NULL;
}
