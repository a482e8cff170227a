#include "law/arena.h"

#include <stdlib.h>

#include "basics.h"

/* Stands at the start of each allocation. */
struct arena_part {
    struct arena_part *earlier;
    size_t size;
};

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
    arena->last = NULL;
}

void *arena_allocate(struct arena *arena, size_t size)
{
    size += sizeof(struct arena_part) + CACHE_LINE - 1;
    struct arena_part *part = arena->allocator.allocate(arena->allocator.context, size);
    if (!part)
        return NULL;
    *part = (struct arena_part){arena->last, size};
    arena->last = part;

    char *memory = (char *)(part + 1);
    return memory + -(uintptr_t)memory % CACHE_LINE;
}

static void unlink_part(const struct arena *arena, struct arena_part **link)
{
    struct arena_part *part = *link;

    *link = part->earlier;
    arena->allocator.release(arena->allocator.context, part, part->size);
}

void arena_release_last(struct arena *arena)
{
    unlink_part(arena, &arena->last);
}

void arena_release(struct arena *arena, const void *memory)
{
    for (struct arena_part **link = &arena->last; *link && memory; link = &(*link)->earlier)
        if ((uintptr_t)memory - (uintptr_t)*link < (*link)->size) {
            unlink_part(arena, link);
            return;
        }
}

void arena_release_all(struct arena arena)
{
    while (arena.last)
        arena_release_last(&arena);
}
