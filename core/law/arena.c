#include "law/arena.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "basics.h"

static void *heap_allocate(void *context, size_t size)
{
    (void)context;
    return malloc(size);
}

static void heap_release(void *context, void *memory, size_t size)
{
    (void)context;
    (void)size;
    free(memory);
}

void arena_start(struct arena *arena, const variate_allocator *allocator)
{
    arena->allocator = allocator ? *allocator : (variate_allocator){heap_allocate, heap_release, 0};
    arena->count = 0;
}

void *arena_allocate(struct arena *arena, size_t size)
{
    assert(arena->count < sizeof arena->parts / sizeof *arena->parts);
    size += CACHE_LINE - 1;
    char *memory = arena->allocator.allocate(arena->allocator.context, size);
    if (!memory)
        return NULL;
    arena->parts[arena->count].memory = memory;
    arena->parts[arena->count++].size = size;
    return memory + -(uintptr_t)memory % CACHE_LINE;
}

void arena_release_last(struct arena *arena)
{
    arena->count--;
    arena->allocator.release(arena->allocator.context, arena->parts[arena->count].memory,
                             arena->parts[arena->count].size);
}

void arena_release(struct arena *arena, const void *memory)
{
    for (size_t i = 0; i < arena->count; i++)
        if ((uintptr_t)memory - (uintptr_t)arena->parts[i].memory < arena->parts[i].size) {
            arena->allocator.release(arena->allocator.context, arena->parts[i].memory,
                                     arena->parts[i].size);
            arena->count--;
            memmove(arena->parts + i, arena->parts + i + 1,
                    (arena->count - i) * sizeof *arena->parts);
            return;
        }
}

void arena_release_all(struct arena arena)
{
    while (arena.count)
        arena_release_last(&arena);
}
