/* From a statement to its column. */
#ifndef MODEL_SETUP_COLUMNS_H
#define MODEL_SETUP_COLUMNS_H

#include "model/setup/builder.h"

/* For a law or a formula. It echoes the statement. */
variate_status columns_prepare(struct builder *builder, const struct statement *statement,
                               size_t index) SIMD_SYMBOL(columns_prepare);

/* Roughly the nanoseconds for one of its values. */
double columns_cost(const struct column *column) SIMD_SYMBOL(columns_cost);

#endif
