/* The set-up of a law between two bounds: each entry's range, or the reason that it has none. */
#ifndef BOUNDED_BOUNDS_H
#define BOUNDED_BOUNDS_H

#include "bounded/state.h"

/*
 * Starts a zeroed structure, whose `sample`, `finish`, `key` and `sent` are then set. `entries` is
 * that of the lists, or 0 if neither the law nor a bound has one.
 */
variate_status bounds_start(struct bounds *self, struct setup *setup, size_t entries);

/* The law's own check, in which overflow is let pass where the bounds can prevent it. */
variate_status bounds_check_law(struct bounds *self, struct setup *setup);

/* Takes over the finished plan, which is then left only to convert the values. */
void bounds_take_plan(struct bounds *self, struct setup *setup);

/* Finds the ranges of the first `count` entries, or refuses the first that cannot be served. */
variate_status bounds_find(struct bounds *self, struct setup *setup, size_t count);

#endif
