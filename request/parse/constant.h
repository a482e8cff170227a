/* Beside a formula, a number may be one too: high=2*pi. */
#ifndef PARSE_CONSTANT_H
#define PARSE_CONSTANT_H

#include "parse/common.h"

/* Whether `text` is for constant_read: it is no number, and may be a formula for this parameter. */
bool constant_is_meant(span text, const variate_distribution *distribution,
                       const variate_parameter *parameter);

bool constant_read(span text, const variate_parameter *parameter,
                   const variate_allocator *allocator, variate_argument *out, problem *why);

#endif
