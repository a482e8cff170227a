/* The brackets and commas between the entries of a nested array. */
#ifndef ENCODE_NESTING_H
#define ENCODE_NESTING_H

#include "input/shape.h"

enum { NESTING_LONGEST = 2 * (SHAPE_ROOM - 1) + 1 };

typedef struct nesting {
    shape shape;
    uint64_t index[SHAPE_ROOM]; /* Of the next entry. */
} nesting;

/* How many entries the run along the last axis still has. */
static inline uint64_t nesting_left_in_run(const nesting *self)
{
    return self->shape.lengths[self->shape.axes - 1] - self->index[self->shape.axes - 1];
}

/* To the entry of this number, which only an array with no empty axis can have above 0. */
static inline void nesting_move(nesting *self, uint64_t entry)
{
    for (size_t axis = self->shape.axes; axis--;) {
        bool splits = axis && entry;
        self->index[axis] = splits ? entry % self->shape.lengths[axis] : entry;
        entry = splits ? entry / self->shape.lengths[axis] : 0;
    }
}

/* Passes `count` entries, within one run. Gives how many inner arrays end with the last of them. */
static inline size_t nesting_pass(nesting *self, uint64_t count)
{
    size_t axis = self->shape.axes - 1;
    self->index[axis] += count;
    for (; axis && self->index[axis] == self->shape.lengths[axis]; axis--) {
        self->index[axis] = 0;
        self->index[axis - 1]++;
    }
    return self->shape.axes - 1 - axis;
}

static inline char *nesting_put_marks(char *out, char mark, size_t count)
{
    while (count--)
        *out++ = mark;
    return out;
}

/* What follows an entry with which `ended` inner arrays end: "]],[[". */
static inline char *nesting_put_separator(char *out, size_t ended, const char brackets[2])
{
    out = nesting_put_marks(out, brackets[1], ended);
    *out++ = ',';
    return nesting_put_marks(out, brackets[0], ended);
}

#endif
