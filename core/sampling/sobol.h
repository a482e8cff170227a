/* Scrambled Sobol points, in Gray-code order. */
#ifndef SAMPLING_SOBOL_H
#define SAMPLING_SOBOL_H

#include "law/points.h"
#include "simd/simd.h"

points_prepare_fn sobol_prepare SIMD_SYMBOL(sobol_prepare);

#endif
