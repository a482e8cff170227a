/*
 * All that was sent to /model, before any of it has a meaning: the text says which names are
 * inputs, and it may come last.
 */
#ifndef PARSE_MODEL_SENT_H
#define PARSE_MODEL_SENT_H

#include "input/decoded.h"
#include "parse/repeat.h"

typedef struct sent_field {
    request_part part; /* With no escapes left, and its name trimmed. */
    field_source source;
    holding held;
    bool taken; /* It has been given its meaning. */
} sent_field;

typedef struct sent_fields {
    request *request;
    problem *why;
    sent_field *each;
    size_t count, room;
    span unnamed; /* A body that holds no fields. Its `start` is NULL if there is none. */
    bool unnamed_is_file;
    decoded body;
} sent_fields;

/* Call sent_release afterwards, even on failure. */
bool sent_gather(sent_fields *self, request *out, const request_input *input, problem *why);

/* Takes the first that has this name, in any letter case, and is not taken yet; or NULL. */
const sent_field *sent_take(sent_fields *self, const char *name);

void sent_release(sent_fields *self);

#endif
