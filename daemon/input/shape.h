/* The lengths of an array's axes. The last runs fastest. */
#ifndef INPUT_SHAPE_H
#define INPUT_SHAPE_H

#include "variate.h"

/* A client may send VARIATE_MAX_AXES; an answer has a row's own besides. */
enum { SHAPE_ROOM = VARIATE_MAX_AXES + VARIATE_MAX_ROW_AXES };

typedef struct shape {
    size_t axes; /* 0 for a single number. */
    uint64_t lengths[SHAPE_ROOM];
} shape;

static inline void shape_append(shape *self, uint64_t length)
{
    self->lengths[self->axes++] = length;
}

/* The product of the lengths from axis `first` on, or UINT64_MAX if that overflows. */
uint64_t shape_product(const shape *self, size_t first);

/* Whether the last axes of `self` are those of `end`. */
bool shape_ends_with(const shape *self, const shape *end);

bool shape_equal(const shape *a, const shape *b);

typedef struct shape_text {
    char text[SHAPE_ROOM * sizeof "[18446744073709551615]"];
} shape_text;

/* "[1000,3]" */
shape_text shape_show(const shape *self);

/* "[7][2]", for the entry that is number `flat` in memory. No length may be 0. */
shape_text shape_show_index(const shape *self, uint64_t flat);

#endif
