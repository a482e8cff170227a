#include "input/shape.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

uint64_t shape_product(const shape *self, size_t first)
{
    uint64_t product = 1;
    for (size_t axis = first; axis < self->axes; axis++)
        if (__builtin_mul_overflow(product, self->lengths[axis], &product))
            product = UINT64_MAX;
    return product;
}

bool shape_ends_with(const shape *self, const shape *end)
{
    return end->axes <= self->axes && memcmp(self->lengths + (self->axes - end->axes), end->lengths,
                                             end->axes * sizeof *end->lengths) == 0;
}

bool shape_equal(const shape *a, const shape *b)
{
    return a->axes == b->axes && shape_ends_with(a, b);
}

static void append(shape_text *shown, const char *before, uint64_t number, const char *after)
{
    size_t used = strlen(shown->text);
    snprintf(shown->text + used, sizeof shown->text - used, "%s%" PRIu64 "%s", before, number,
             after);
}

shape_text shape_show(const shape *self)
{
    shape_text shown = {""};
    for (size_t axis = 0; axis < self->axes; axis++)
        append(&shown, axis ? "," : "[", self->lengths[axis], axis + 1 == self->axes ? "]" : "");
    return shown;
}

shape_text shape_show_index(const shape *self, uint64_t flat)
{
    shape_text shown = {""};
    for (size_t axis = 0; axis < self->axes; axis++) {
        uint64_t stride = shape_product(self, axis + 1);
        append(&shown, "[", flat / stride, "]");
        flat %= stride;
    }
    return shown;
}
