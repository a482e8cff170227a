#include "cursor.h"

#include <stdlib.h>

#include "basics.h"

enum {
    COSTLY_BLOCK = 100000, /* In nanoseconds. */
    LONG_RUN = 200,        /* After so many rows, whole blocks are worth making. */
    LARGEST_SPARE = 32768,
};

/*
 * A generator is too large for malloc's quick lists, so the last one's memory is kept for the next.
 * The interpreter's lock guards it.
 */
static struct {
    void *memory;
    size_t size;
} spare;

static void *allocate(void *unused, size_t size)
{
    (void)unused;
    void *memory = spare.memory;
    if (!memory || size != spare.size)
        return malloc(size);
    spare.memory = NULL;
    return memory;
}

static void release(void *unused, void *memory, size_t size)
{
    (void)unused;
    if (size > LARGEST_SPARE) {
        free(memory);
        return;
    }
    if (spare.memory)
        free(spare.memory);
    spare.memory = memory;
    spare.size = size;
}

bool cursor_open(cursor *self, variate_spec *spec, uint64_t offset)
{
    static const variate_allocator allocator = {allocate, release, NULL};
    spec->allocator = &allocator;
    *self = (cursor){.offset = offset};
    if (variate_open(spec, &self->generator, NULL) != VARIATE_OK)
        return false;
    if (!variate_note_at(self->generator, 0) &&
        variate_width(self->generator) <= CURSOR_MOST_VALUES &&
        variate_block_cost(self->generator) <= COSTLY_BLOCK)
        return true;
    cursor_close(self);
    return false;
}

bool cursor_read(cursor *self, void *values, size_t rows)
{
    if (rows > self->in_hand) {
        if (self->offset > VARIATE_STREAM_ROWS || rows > VARIATE_STREAM_ROWS - self->offset)
            return false;
        /* A block is made from its start and only as far as the seek says: look ahead by steps. */
        uint64_t left = VARIATE_STREAM_ROWS - self->offset;
        self->in_hand = self->served < LONG_RUN ? least(rows + 7 * self->served, left) : left;
        variate_seek(self->generator, self->offset, self->in_hand, NULL);
    }
    variate_read(self->generator, values, rows * variate_width(self->generator));
    self->offset += rows;
    self->in_hand -= rows;
    self->served += rows;
    return true;
}

void cursor_close(cursor *self)
{
    variate_close(self->generator);
    self->generator = NULL;
}
