/* Gathers name=value fields into a request. The query and the body both end up here. */
#ifndef REQUEST_FIELDS_H
#define REQUEST_FIELDS_H

#include "input/array.h"
#include "request/common.h"
#include "request/repeat.h"

typedef struct fields {
    request *request;
    problem *why;
    field_source source;   /* Of the fields that are coming now. Their reader sets it. */
    const char *list_name; /* The first parameter that had an entry for each value. */
    bool sent[COMMON_COUNT];
    uint128 values[COMMON_COUNT];
    spelling common[COMMON_COUNT], own[REQUEST_MAX_ARGUMENTS];
} fields;

/* `out` has its distribution, limits and defaults. */
void fields_start(fields *self, request *out, problem *why);

bool fields_add(fields *self, span name, span value);

/* The same for text that holds the escapes of its source. */
bool fields_add_escaped(fields *self, span name, span value);

/* The same for an array that fits one of the law's parameters. Takes it over, even on failure. */
bool fields_add_array(fields *self, span name, const variate_parameter *parameter, array *entries);

/* The checks and notes that need all fields. */
bool fields_finish(const fields *self);

#endif
