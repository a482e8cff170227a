/* Gathers name=value fields into a request. The query and the body both end up here. */
#ifndef REQUEST_FIELDS_H
#define REQUEST_FIELDS_H

#include "request/common.h"
#include "text/names.h"

/* How a parameter was first sent, in case it comes again. The client's text may be gone by then. */
typedef struct fields_spelling {
    names_word name;
    char value[sizeof(quotation)];
    size_t value_length;
} fields_spelling;

typedef struct fields {
    request *request;
    problem *why;
    bool sent[COMMON_COUNT];
    uint128 values[COMMON_COUNT];
    fields_spelling common[COMMON_COUNT], own[REQUEST_MAX_ARGUMENTS];
} fields;

/* `out` has its distribution, limits and defaults. */
void fields_start(fields *self, request *out, problem *why);

bool fields_add(fields *self, span name, span value);

/* The same for text that holds escapes, which `decode` (see escape.h) undoes. */
bool fields_add_escaped(fields *self, span name, span value, span (*decode)(span, char *));

/* The checks that need all fields. */
bool fields_finish(const fields *self);

#endif
