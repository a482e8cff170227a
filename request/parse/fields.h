/* Gathers name=value fields into a request. The query and the body both end up here. */
#ifndef PARSE_FIELDS_H
#define PARSE_FIELDS_H

#include "files/file.h"
#include "input/array.h"
#include "parse/common.h"
#include "parse/repeat.h"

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

/* The same for a file. Even with one entry, it is a list wherever a list may stand. */
bool fields_add_file(fields *self, span name, span bytes);

/* The same for an array in the caller's memory. */
bool fields_add_lent(fields *self, span name, const request_array *lent);

/* The same for an array that was read from `source`. Takes it over, even on failure. */
bool fields_add_array(fields *self, span name, const variate_parameter *parameter,
                      const file *source, array *entries);

/* Whether `name`, which may hold the escapes of the source, means anything to the law. */
bool fields_know_name(const fields *self, span name);

/* The checks and notes that need all fields. */
bool fields_finish(const fields *self);

#endif
