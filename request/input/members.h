/*
 * Cuts a JSON object or array into its members, and gives each value as text, in place.
 *
 * jansson cannot do this job. It fails on a bare seed of 2^63 or more, passes 1e30 through a
 * double, and drops or refuses a repeated name; and its tree, which can take 80 times the text's
 * size, would be built before any limit could be checked.
 */
#ifndef INPUT_MEMBERS_H
#define INPUT_MEMBERS_H

#include "input/problem.h"

/* Start from the first three members. */
typedef struct members {
    span all;              /* The whole document, in which a refusal counts lines and columns. */
    const char *parameter; /* The one that it is the value of; NULL for the body. */
    problem *why;
    span rest;
    bool named;   /* It is an object, and no array. */
    bool ended;   /* The last member has been taken. */
    bool escaped; /* The member last taken has escapes to undo. */
} members;

/* `json` is part of `all`, and must be one object or array and nothing more. */
bool members_open(members *self, span json);

/* Call it until `ended`. A string comes without its quotes, and null as empty. */
bool members_take(members *self, span *name, span *value);

#endif
