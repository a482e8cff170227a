/* The parameters that every distribution takes. request.h describes them. */
#ifndef PARSE_COMMON_H
#define PARSE_COMMON_H

#include "parse/checked.h"

/* `value` is a whole number, or that of a common_choice. `n` is a shape, and is not stored here. */
void common_store(common_id id, uint128 value, request *out);

/* The law's own parameter, or a common one that is read as those are; or NULL. */
const variate_parameter *common_find_parameter(const variate_distribution *law, const char *word);

/* Which common parameter an argument is; COMMON_COUNT if it is the law's own. */
common_id common_id_of(const variate_argument *argument);

/* The argument that was sent for one of them, or NULL. */
const variate_argument *common_argument(const request *checked, common_id id);

/* For a parameter whose default would be a silent mistake. Returns false. */
bool common_refuse_empty(const variate_parameter *parameter, problem *why);

#endif
