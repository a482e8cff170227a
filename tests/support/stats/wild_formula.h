/* Seeded random formulas. */
#ifndef TESTS_WILD_FORMULA_H
#define TESTS_WILD_FORMULA_H

#include <stddef.h>

#include "dice.h"

/* Adds to a recipe's text a well-formed formula that names x1 to x`variables`; with `sums`, y1 too.
 */
void wild_formula(char *text, dice *chance, size_t variables, bool sums);

#endif
