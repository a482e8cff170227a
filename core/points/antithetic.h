/* Antithetic pairs: point 2j + 1 has 1 - U wherever point 2j has U. */
#ifndef POINTS_ANTITHETIC_H
#define POINTS_ANTITHETIC_H

#include "kernel/points.h"
#include "simd/simd.h"

points_prepare_fn antithetic_prepare SIMD_SYMBOL(antithetic_prepare);

#endif
