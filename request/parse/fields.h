/* Gathers name=value fields into a request. The query and the body both end up here. */
#ifndef PARSE_FIELDS_H
#define PARSE_FIELDS_H

#include "files/file.h"
#include "input/array.h"
#include "parse/column_fields.h"
#include "parse/common.h"
#include "parse/extent.h"
#include "parse/repeat.h"

/* The labels of the files so far. */
typedef struct file_orders {
    size_t count;
    const char *names[REQUEST_MAX_ARGUMENTS];
    order each[REQUEST_MAX_ARGUMENTS];
} file_orders;

/*
 * A file is read as it comes, but PARAMETER.column may follow it. So the first such field stops the
 * plain pass; another then gathers them all, and a last one reads the rest.
 */
typedef enum fields_pass { FIELDS_PLAIN, FIELDS_COLUMNS_ONLY, FIELDS_WITH_COLUMNS } fields_pass;

typedef struct fields {
    fields_pass pass;
    column_fields *columns;
    request *request;
    problem *why;
    field_source source; /* Of the fields that are coming now. Their reader sets it. */
    extent_lists lists;
    bool has_id_column; /* A list came from a table that has one. */
    bool sent[COMMON_COUNT];
    uint128 values[COMMON_COUNT];
    spelling common[COMMON_COUNT], own[REQUEST_MAX_ARGUMENTS];
    file_orders orders;
} fields;

/* `out` has its distribution, limits and defaults. */
void fields_start(fields *self, request *out, fields_pass pass, column_fields *columns,
                  problem *why);

/* A file of this request, with the columns that were asked for. `parameter` may be NULL. */
file fields_file(fields *self, const variate_parameter *parameter, span bytes);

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

/* Refuses a file whose labels an earlier one has in another order. `name` must last. */
bool fields_check_order(fields *self, const char *name, const order *labels);

/* Whether `name`, which may hold the escapes of the source, means anything to the law. */
bool fields_know_name(const fields *self, span name);

/* The checks and notes that need all fields. */
bool fields_finish(const fields *self);

#endif
