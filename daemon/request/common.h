/* The parameters that every distribution takes. */
#ifndef REQUEST_COMMON_H
#define REQUEST_COMMON_H

#include "request/request.h"
#include "text/number.h"

typedef enum common_id {
    COMMON_N,
    COMMON_SEED,
    COMMON_STREAM,
    COMMON_OFFSET,
    COMMON_METHOD,
    COMMON_ENGINE,
    COMMON_FORMAT,
    COMMON_DTYPE,
    COMMON_SAMPLING,
    COMMON_FIRST_DIMENSION,
    COMMON_HEADER,
    COMMON_COUNT,
} common_id;

/* Described as the catalogue describes a law's own. NULL past the last. */
const variate_parameter *common_parameter_at(size_t id);

/* What a choice among them may be, by index; the name is NULL past the last. */
typedef struct common_choice {
    const char *name;
    const char *const *aliases;
    unsigned value; /* The method's index, or else the choice's constant. */
} common_choice;
common_choice common_choice_at(common_id id, const variate_distribution *distribution,
                               size_t index);

/* The format when neither `format` nor Accept chooses. */
request_format common_default_format(const variate_distribution *distribution);

/* The largest value of a whole number among them. */
uint128 common_most(common_id id);

/* `value` is a whole number, or that of a common_choice. `n` is a shape, and is not stored here. */
void common_store(common_id id, uint128 value, request *out);

#endif
