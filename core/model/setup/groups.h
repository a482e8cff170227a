/* From the matrix of a copula's parameters to the copula. */
#ifndef MODEL_SETUP_GROUPS_H
#define MODEL_SETUP_GROUPS_H

#include "model/setup/pairs.h"

/* Fills in the model's copula, and releases the matrix. */
variate_status groups_prepare(struct builder *builder, const struct pairs *pairs)
    SIMD_SYMBOL(groups_prepare);

#endif
