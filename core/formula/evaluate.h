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
 * there are no sums.
 */
variate_status formula_compile(struct setup *setup, const struct formula *formula,
                               const variate_argument *data, struct formula_program **program)
    SIMD_SYMBOL(formula_compile);

/*
 * A twin of `plain` that moves each rounded result by a few last places, an underflow off 0, and an
 * overflow into the doubles. Where the two differ, `plain` is likely to be off by about as much.
 */
variate_status formula_compile_shaken(struct setup *setup, const struct formula *formula,
                                      const struct formula_program *plain,
                                      struct formula_program **program)
    SIMD_SYMBOL(formula_compile_shaken);

/*
 * Variable j of point i is points[j * stride + i]. Both `points` and `out` are used up to a whole
 * number of vectors. Of a NaN, only that it is one is the same on every CPU. Long sums ask the
 * set-up's `cancel`, and stop early if it says so.
 */
void formula_evaluate(const struct formula_program *program, const double *points, size_t stride,
                      size_t count, double *out) SIMD_SYMBOL(formula_evaluate);

/* The same for at most FORMULA_BATCH points, whose values stay in the program's `result`. */
void formula_run(const struct formula_program *program, const double *points, size_t stride,
                 size_t count) SIMD_SYMBOL(formula_run);

/* After formula_run: a bit for each lane of the vector at point i, set where it met a wall. */
unsigned formula_walled(const struct formula_program *program, size_t i)
    SIMD_SYMBOL(formula_walled);

/*
 * After formula_run: a sum's terms at the first point, from `row` on. There is a batch of them if
 * the data's `rows` are FORMULA_MANY_ROWS or more, and otherwise one.
 */
typedef const double *formula_terms_fn(const struct formula_step *sum, size_t rows, size_t row);
formula_terms_fn formula_terms SIMD_SYMBOL(formula_terms);

#endif
