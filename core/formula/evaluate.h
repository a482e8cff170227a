/*
 * A formula's value in doubles, at many points at once. libmatheval and muparser call libm, whose
 * bits vary.
 */
#ifndef FORMULA_EVALUATE_H
#define FORMULA_EVALUATE_H

#include "formula/program.h"
#include "simd/simd.h"

/*
 * `data` is the matrix that sums run over, with every column that the formula names, or NULL if
 * there are no sums. Takes one part of the arena.
 */
variate_status formula_compile(struct setup *setup, const struct formula *formula,
                               const variate_argument *data, struct formula_program **program)
    SIMD_SYMBOL(formula_compile);

/*
 * Variable j of point i is points[j * stride + i]. Both `points` and `out` are used up to a whole
 * number of vectors. Of a NaN, only that it is one is the same on every CPU. Long sums ask the
 * set-up's `cancel`, and stop early if it says so.
 */
void formula_evaluate(const struct formula_program *program, const double *points, size_t stride,
                      size_t count, double *out) SIMD_SYMBOL(formula_evaluate);

#endif
