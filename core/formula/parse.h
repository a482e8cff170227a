/* From text to a formula. docs/formulas.md gives the language. */
#ifndef FORMULA_PARSE_H
#define FORMULA_PARSE_H

#include "formula/formula.h"
#include "law/setup.h"

enum formula_scope {
    FORMULA_CONSTANT,      /* No variable. */
    FORMULA_IN_X,          /* One variable. */
    FORMULA_IN_X_AND_DATA, /* x1 to x32, and sums over y1 to y8. */
};

/*
 * Parses a parameter's text, or refuses it with the place and the remedy. The argument's text
 * becomes the formula as it was understood: ASCII with no spaces, which reads back to the same
 * graph. Takes one part of the arena.
 */
variate_status formula_parse(struct setup *setup, size_t parameter, enum formula_scope scope,
                             struct formula *formula);

#endif
