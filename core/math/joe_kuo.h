/*
 * The direction numbers of Joe and Kuo, "Constructing Sobol sequences with better two-dimensional
 * projections" (2008). GSL's Sobol sequence stops at 40 dimensions and 2^30 points.
 */
#ifndef MATH_JOE_KUO_H
#define MATH_JOE_KUO_H

#include <stddef.h>
#include <stdint.h>

enum { SOBOL_DIMENSIONS = 21201, SOBOL_BITS = 52 };

/* The numbers m[k] / 2^(k + 1) of a dimension from 0, as 64-bit fractions. */
void joe_kuo_directions(size_t dimension, uint64_t directions[SOBOL_BITS]);

#endif
