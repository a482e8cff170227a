/*
 * A formula's value in doubles, at many points at once. libmatheval and muparser call libm, whose
 * bits vary.
 */
#ifndef FORMULA_EVALUATE_H
#define FORMULA_EVALUATE_H

#include "formula/program.h"
#include "simd/simd.h"

/*
 * Variable j of point i is points[j * stride + i]. Both `points` and `out` are used up to a whole
 * number of vectors. Of a NaN, only that it is one is the same on every CPU.
 */
void formula_evaluate(const struct formula_program *program, const double *points, size_t stride,
                      size_t count, double *out) SIMD_SYMBOL(formula_evaluate);

#endif
