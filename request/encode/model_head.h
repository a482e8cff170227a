/* What stands before a model's values, in each format. Each writer returns the end. */
#ifndef ENCODE_MODEL_HEAD_H
#define ENCODE_MODEL_HEAD_H

#include "parse/checked.h"

/* Room enough for any one of the formats, but for what the echo has in common with a law's. */
size_t model_head_size(const request *checked, const variate_model *model);

/* The members of the echo's `params`: the text as it was understood, `tol`, and the inputs. */
char *model_head_params(char *out, const request *checked, const variate_model *model);

/* Its members `columns` and `dtypes`, after a comma. */
char *model_head_columns(char *out, const variate_model *model);

char *model_head_csv(char *out, const variate_model *model);
char *model_head_npy(char *out, const variate_model *model, uint64_t rows);

/* Adds one if NumPy would not read the header without being told to. */
void model_head_note(request *checked, const variate_model *model);

#endif
