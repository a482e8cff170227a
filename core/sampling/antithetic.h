/* Antithetic pairs: point 2j + 1 has 1 - U wherever point 2j has U. */
#ifndef SAMPLING_ANTITHETIC_H
#define SAMPLING_ANTITHETIC_H

#include "law/points.h"
#include "simd/simd.h"

points_prepare_fn antithetic_prepare SIMD_SYMBOL(antithetic_prepare);

#endif
