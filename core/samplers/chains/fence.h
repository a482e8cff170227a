/*
 * x^150*exp(-x) is meant for x > 0, yet in real numbers it grows without bound past the valley at
 * 0, and a single point there would outweigh all the rest.
 */
#ifndef SAMPLERS_CHAINS_FENCE_H
#define SAMPLERS_CHAINS_FENCE_H

#include "samplers/chains/density.h"

/*
 * Looks along each axis through `centre`, and gives a note if the density grows without
 * bound. Where doubles also fail it near its mass, it is cut off in a deep valley between.
 */
variate_status fence_find(struct setup *setup, const struct density *density, const double *centre,
                          const double *sigma) SIMD_SYMBOL(fence_find);

#endif
