/* The one list of distributions. Each is defined in the file of its name, in this folder. */
#ifndef DIST_CATALOGUE_H
#define DIST_CATALOGUE_H

#include "generator/setup.h"
#include "simd/simd.h"

// clang-format off
#define CATALOGUE(entry) \
    entry(dist_gaussian) \
    entry(dist_exponential) \
    entry(dist_uniform) \
    entry(dist_bytes)
// clang-format on

#define CATALOGUE_DECLARE(symbol) extern const struct law symbol SIMD_SYMBOL(symbol);
CATALOGUE(CATALOGUE_DECLARE)

#endif
