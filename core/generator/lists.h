/* Turns bound arguments into operands: a parameter for each value, or one for all. */
#ifndef GENERATOR_LISTS_H
#define GENERATOR_LISTS_H

#include "law/setup.h"

/* Lists must agree in length, and bring in the method `each` unless the caller named another. */
variate_status lists_bind(struct setup *setup, bool method_named);

/* The first of the law's arguments that has an entry for each value, or NULL. */
const variate_argument *lists_first(const struct setup *setup);

/* Makes a number or a list that is not the law's into operand `index` of `operands`. */
variate_status lists_bind_extra(struct setup *setup, const variate_argument *argument,
                                struct operands *operands, size_t index);

static inline bool lists_is_list(const variate_argument *extra)
{
    return extra->kind == VARIATE_LIST || extra->kind == VARIATE_INTEGER_LIST;
}

/* A rank may own no agents. Its lists are then all empty, and so is its answer. */
static inline bool lists_may_be_empty(const variate_options *options)
{
    const variate_argument *source = options->id ? options->id : options->u;
    return source && lists_is_list(source) && source->length == 0;
}

#endif
