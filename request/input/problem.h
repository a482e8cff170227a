/* Refusals. request.h has the structure. */
#ifndef INPUT_PROBLEM_H
#define INPUT_PROBLEM_H

#include "request.h"

/* The problem that a failure of libvariate stands for. Returns false. */
bool problem_from_core(problem *out, variate_status status, const variate_error *error);

#endif
