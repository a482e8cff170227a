/* The text of one parameter, read by its kind. */
#ifndef REQUEST_VALUE_H
#define REQUEST_VALUE_H

#include "request/common.h"

/* What a single value is without the brackets and quotes around it: R sends 5 as [5]. */
span value_unbox(span text);

bool value_read_common(span text, common_id id, const variate_distribution *distribution,
                       uint128 *value, problem *why);

/* Checks the spelling; the domain is libvariate's to check. Release `out` with list_release. */
bool value_read_argument(span text, const variate_parameter *parameter,
                         const variate_allocator *allocator, variate_argument *out, problem *why);

#endif
