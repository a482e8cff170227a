/* The allocations of one generator, which end together. */
#ifndef LAW_ARENA_H
#define LAW_ARENA_H

#include "variate.h"

struct arena {
    variate_allocator allocator;
    struct arena_part *last; /* NULL if there is none. */
};

/* `allocator` may be NULL. */
void arena_start(struct arena *arena, const variate_allocator *allocator);

/* Aligned to a cache line and not cleared; NULL if the allocator refuses. */
void *arena_allocate(struct arena *arena, size_t size);

void arena_release_last(struct arena *arena);

/* Gives back any one part, and keeps the order of the others. Accepts NULL. */
void arena_release(struct arena *arena, const void *memory);

/* Takes a copy, since the arena may lie in its own memory. */
void arena_release_all(struct arena arena);

#endif
