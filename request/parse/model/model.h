/* A request to /model. */
#ifndef PARSE_MODEL_MODEL_H
#define PARSE_MODEL_MODEL_H

#include "parse/checked.h"

/* `out` has its limits and defaults, and the uniform as its law, whose common parameters serve. */
bool model_read(request *out, const request_input *input, problem *why);

#endif
