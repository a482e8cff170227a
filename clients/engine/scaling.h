/* How a generator moves its standard Gaussians, exponentials and uniforms: see docs/streams.md. */
#ifndef ENGINE_SCALING_H
#define ENGINE_SCALING_H

#include <stddef.h>

/*
 * Each x becomes location + scale * x, a product and then a sum, whatever the host's compiler flags
 * and floating-point mode.
 */
void scaling_apply(double *values, size_t count, double location, double scale);

#endif
