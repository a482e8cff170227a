/* Matching the caller's inputs and ids with a model's names, and finding which rows it has. */
#ifndef MODEL_SETUP_INPUTS_H
#define MODEL_SETUP_INPUTS_H

#include "model/setup/builder.h"

/* After the table is there, since a single number fills its column at once. */
variate_status inputs_bind(struct builder *builder) SIMD_SYMBOL(inputs_bind);

/* The input with this name, which stands in the text; or a refusal that it is not defined. */
variate_status inputs_find(struct builder *builder, struct piece name, const variate_input **input)
    SIMD_SYMBOL(inputs_find);

#endif
