/* A formula's operations in doubles: all that have operands, but a sum. */
#ifndef FORMULA_OPERATE_H
#define FORMULA_OPERATE_H

#include "formula/program.h"
#include "simd/simd.h"

/* Takes a step for `count` values, and on to a whole number of vectors. */
void operate_step(const struct formula_step *step, size_t count) SIMD_SYMBOL(operate_step);

double operate_on(enum formula_op op, double a, double b, double number) SIMD_SYMBOL(operate_on);

#endif
