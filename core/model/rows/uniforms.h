/* The uniforms of a model's `~` columns, after the copula, under each sampling. */
#ifndef MODEL_ROWS_UNIFORMS_H
#define MODEL_ROWS_UNIFORMS_H

#include "model/rows/model.h"

/* Gives each column its dimension, once the copula is known. A Latin hypercube is made here. */
variate_status uniforms_prepare(struct setup *setup, variate_model *model,
                                const variate_model_spec *spec) SIMD_SYMBOL(uniforms_prepare);

/* Writes those of `count` rows from `first` on to the table. False if it was cancelled. */
bool uniforms_fill(variate_model *model, uint64_t first, size_t count) SIMD_SYMBOL(uniforms_fill);

#endif
