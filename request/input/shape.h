/* Working with shapes. The last axis runs fastest. */
#ifndef INPUT_SHAPE_H
#define INPUT_SHAPE_H

#include "request.h"

static inline void shape_append(shape *self, uint64_t length)
{
    self->lengths[self->axes++] = length;
}

/* The product of the lengths from axis `first` on, or UINT64_MAX if that overflows. */
uint64_t shape_product(const shape *self, size_t first);

/* Whether the last axes of `self` are those of `end`. */
bool shape_ends_with(const shape *self, const shape *end);

/* One axis, one row or one column. */
static inline bool shape_is_flat(const shape *self)
{
    return self->axes == 1 || (self->axes == 2 && (self->lengths[0] == 1 || self->lengths[1] == 1));
}

bool shape_equal(const shape *a, const shape *b);

typedef struct shape_text {
    char text[SHAPE_ROOM * sizeof "[18446744073709551615]"];
} shape_text;

/* "[1000,3]" */
shape_text shape_show(const shape *self);

/* "[7][2]", for the entry that is number `flat` in memory. No length may be 0. */
shape_text shape_show_index(const shape *self, uint64_t flat);

#endif
