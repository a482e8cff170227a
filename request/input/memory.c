#include "input/memory.h"

#include <stdlib.h>

void *memory_take(const variate_allocator *allocator, size_t size, problem *why)
{
    void *memory = allocator ? allocator->allocate(allocator->context, size) : malloc(size);
    if (!memory)
        problem_no_memory(why);
    return memory;
}

void memory_return(const variate_allocator *allocator, const void *memory, size_t size)
{
    if (!allocator)
        free((void *)memory);
    else if (memory)
        allocator->release(allocator->context, (void *)memory, size);
}
