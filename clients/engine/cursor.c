#include "cursor.h"

#include "basics.h"

enum {
    COSTLY_BLOCK = 100000, /* In nanoseconds. */
    LONG_RUN = 200,        /* After so many rows, whole blocks are worth making. */
};

bool cursor_open(cursor *self, const variate_spec *spec, uint64_t offset)
{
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
