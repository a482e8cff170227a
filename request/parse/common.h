/* The parameters that every distribution takes. request.h describes them. */
#ifndef PARSE_COMMON_H
#define PARSE_COMMON_H

#include "parse/checked.h"

/* `value` is a whole number, or that of a common_choice. `n` is a shape, and is not stored here. */
void common_store(common_id id, uint128 value, request *out);

#endif
