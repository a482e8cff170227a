/* The values of a model's inputs, from fields, files and arrays. */
#ifndef PARSE_MODEL_INPUTS_H
#define PARSE_MODEL_INPUTS_H

#include "parse/fields.h"

/* An input that the text names. It is known only while the request is read. */
typedef struct model_need {
    char name[MODEL_NAME_SIZE];
    variate_input_kind kind;
    bool required, filled;
    span columns; /* The value of NAME.column; empty if none was sent. */
} model_need;

/* Adds it to the request's model. */
bool inputs_add(fields *sink, model_need *need, const request_part *part);

/* Fills those of `needs` that are still open from a file with no name, and perhaps the ids. */
bool inputs_add_unnamed(fields *sink, model_need *needs, size_t count, span bytes);

#endif
