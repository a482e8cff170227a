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

/* What a formula stands in: a longer text, which has its own variables and its own places. */
struct formula_host {
    /* Sets *length to that of the variable's name at `at`, or to 0 if the language should read it.
     */
    variate_status (*find_name)(const struct formula_host *host, const char *at, size_t *length,
                                size_t *variable);
    variate_status (*refuse)(const struct formula_host *host, const char *at, const char *why);
};

/* The same for such a formula, with no sums. `echo` lies in the part that holds the nodes. */
variate_status formula_parse_within(struct setup *setup, const char *text,
                                    const struct formula_host *host, struct formula *formula,
                                    const char **echo);

#endif
