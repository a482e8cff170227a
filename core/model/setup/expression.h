/* A formula in a model's text, whose variables are the columns of the model's table. */
#ifndef MODEL_SETUP_EXPRESSION_H
#define MODEL_SETUP_EXPRESSION_H

#include "model/setup/builder.h"

struct expression {
    const struct formula_program *program; /* NULL if it is a `number` and was not kept. */
    double number;                         /* Unless it is by_row. */
    bool by_row;                           /* It names a column, or an input that is a list. */
    bool names;                            /* It names a column, or any input. */
};

/*
 * Reads and echoes it. `column` learns its causes, and may be NULL. With `keep`, there is a program
 * even for a number.
 */
variate_status expression_read(struct builder *builder, struct piece text, struct column *column,
                               bool keep, struct expression *expression)
    SIMD_SYMBOL(expression_read);

/* For one that must be the same in every row. `what` names it in a refusal. */
variate_status expression_number(struct builder *builder, struct piece text, const char *what,
                                 double *number) SIMD_SYMBOL(expression_number);

#endif
