/* Scrambled Sobol points, in Gray-code order. */
#ifndef POINTS_SOBOL_H
#define POINTS_SOBOL_H

#include "kernel/points.h"
#include "simd/simd.h"

points_prepare_fn sobol_prepare SIMD_SYMBOL(sobol_prepare);

#endif
