/* The fields PARAMETER.column of a request. */
#ifndef PARSE_COLUMN_FIELDS_H
#define PARSE_COLUMN_FIELDS_H

#include "files/label.h"
#include "parse/checked.h"

/* Start with a `count` of 0. */
typedef struct column_fields {
    size_t count;
    struct column_field {
        const variate_parameter *parameter;
        holding text; /* A copy, since the client's may be gone when the file comes. */
        bool used;
    } each[REQUEST_MAX_ARGUMENTS];
} column_fields;

/* If `name` ends with ".column", drops that from it. */
bool column_fields_take_suffix(span *name);

/* One that is sent again must have the same value. */
bool column_fields_add(column_fields *self, const variate_parameter *parameter, span value,
                       const variate_allocator *allocator, problem *why);

bool column_fields_have(const column_fields *self, const variate_parameter *parameter);

/* Whether one of them asks for just the column with this heading and number. */
bool column_fields_name(const column_fields *self, label heading, size_t number);

/* The value for a file that is about to be read, or the empty span. */
span column_fields_use(column_fields *self, const variate_parameter *parameter);

/* The first parameter whose columns no file has supplied yet, or NULL. */
const variate_parameter *column_fields_unused(const column_fields *self);

void column_fields_release(column_fields *self, const variate_allocator *allocator);

#endif
