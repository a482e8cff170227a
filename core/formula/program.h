/* A formula laid out for evaluation. */
#ifndef FORMULA_PROGRAM_H
#define FORMULA_PROGRAM_H

#include "formula/formula.h"
#include "law/setup.h"

/* It holds its own scratch space, so it serves one thread at a time. */
struct formula_program;

/* `data` is the matrix that sums run over, or NULL if there are none. Takes one part of the arena. */
variate_status formula_compile(struct setup *setup, const struct formula *formula,
                               const variate_argument *data, struct formula_program **program);

/* Roughly the nanoseconds for one point of many. It is a count, and the same on every machine. */
double formula_cost(const struct formula_program *program);

#endif
