/* From a variate_model_spec to a model. */
#ifndef MODEL_SETUP_BUILD_H
#define MODEL_SETUP_BUILD_H

#include "model/rows/model.h"

extern const struct model_code model_code_portable, model_code_avx2, model_code_avx512;

#endif
