/* The caller has set the floating-point mode. _scaled.py has the rule, and the refusals. */
#include "native.h"

#include <math.h>

#include "scaling.h"

enum { LOCATION, SCALE };

static bool read_number(move *self, size_t which, PyObject *object)
{
    self->entries[which] = NULL;
    if (arguments_read_real(object, &self->numbers[which]))
        return true;
    if (arrays_is_array(object))
        return (self->entries[which] = arrays_entries(object, 'f', &self->cells)) != NULL;
    PyObject *plain = arrays_plain_number(object);
    bool read = plain && arguments_read_real(plain, &self->numbers[which]);
    Py_XDECREF(plain);
    return read;
}

static double number_at(const move *self, size_t which, size_t index)
{
    return self->entries[which] ? self->entries[which][index] : self->numbers[which];
}

static double scale_at(const move *self, size_t index)
{
    double scale = number_at(self, SCALE, index);
    return self->is_range ? scale - number_at(self, LOCATION, index) : scale;
}

bool move_read(move *self, PyObject *location, PyObject *scale)
{
    self->cells.axes = 0;
    if (!read_number(self, LOCATION, location) || !read_number(self, SCALE, scale))
        return false;
    size_t count = entries_in(&self->cells);
    for (size_t i = 0; i < (self->is_range || self->entries[SCALE] ? count : 1); i++)
        if (!(scale_at(self, i) >= 0 && scale_at(self, i) < INFINITY))
            return false;
    return true;
}

/* To an array, a location that is 0 throughout is not added. Adding -0.0 changes nothing. */
void move_apply(const move *self, double *values, size_t count)
{
    bool adds = !self->has_size && !self->cells.axes;
    for (size_t i = 0; !adds && i < entries_in(&self->cells); i++)
        adds = number_at(self, LOCATION, i) != 0;
    if (!self->cells.axes) {
        scaling_apply(values, count, adds ? self->numbers[LOCATION] : -0.0, scale_at(self, 0));
        return;
    }
    for (size_t i = 0; i < count; i++)
        values[i] = (adds ? number_at(self, LOCATION, i) : -0.0) + scale_at(self, i) * values[i];
}
