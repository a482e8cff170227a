/* Densities that were written to have an atom, which no density has. */
#ifndef FORMULA_ATOMS_H
#define FORMULA_ATOMS_H

#include "formula/formula.h"
#include "law/setup.h"

/* Gives a note if the formula singles out a point, by an equation or at one of the bounds. */
variate_status atoms_note(struct setup *setup, size_t parameter, const struct formula *formula,
                          double low, double high);

#endif
