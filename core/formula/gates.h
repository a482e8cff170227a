/* Where a density's formula switches its mass off, by a comparison or by having no real value. */
#ifndef FORMULA_GATES_H
#define FORMULA_GATES_H

#include "formula/formula.h"
#include "law/setup.h"

/*
 * Gathers the comparisons among each product's factors into one FORMULA_GATE, so that a false one
 * gives 0 even beside a NaN. No other value changes by a bit. Then marks the walls. `is_log` says
 * that the formula is the density's logarithm. Takes one part of the arena.
 */
variate_status gates_place(struct setup *setup, struct formula *formula, bool is_log);

#endif
