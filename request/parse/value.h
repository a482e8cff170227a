/* The text of one parameter that is no list, read by its kind. */
#ifndef PARSE_VALUE_H
#define PARSE_VALUE_H

#include "parse/common.h"

/* What a single value is without the brackets and quotes around it: R sends 5 as [5]. */
span value_unbox(span text);

/* Whether `text` is for list_read, and not for value_read_single. */
bool value_is_list(span text, const variate_parameter *parameter);

/* Any of them but `n`. */
bool value_read_common(span text, common_id id, const variate_distribution *distribution,
                       uint128 *value, problem *why);

/* `n`: a number, or up to VARIATE_MAX_AXES of them in brackets. */
bool value_read_shape(span text, shape *out, problem *why);

/* Checks the spelling; the domain is libvariate's to check. A formula is copied, into `held`. */
bool value_read_single(span text, const variate_parameter *parameter,
                       const variate_allocator *allocator, variate_argument *out, holding *held,
                       problem *why);

#endif
