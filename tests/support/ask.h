/* A request and its answer in this process, with no server, on an allocator that keeps count. */
#ifndef SUPPORT_ASK_H
#define SUPPORT_ASK_H

#include "request.h"

typedef struct ask_meter {
    variate_allocator allocator;
    size_t used, peak, calls;
    size_t budget;  /* The most bytes at once. */
    size_t failing; /* The call that is refused, from 1; or 0. */
} ask_meter;

void ask_meter_start(ask_meter *meter);

typedef struct ask_result {
    unsigned status;
    problem why; /* If the status is not 200. */
    char *body;  /* With a terminator after it. NULL if refused. */
    size_t length;
    char etag[64], replay[2049]; /* "" if there is none. */
    char notes[2048];            /* A line for each. */
    const char *content_type;
} ask_result;

/* Cuts "/path?query" in two. */
request_input ask_input(const char *target);

/* Each aborts if memory is not returned, or the body is longer than the answer said. */
ask_result ask_within(const request_input *input, uint64_t max_n, ask_meter *meter);
ask_result ask_post(const char *target, span body);
__attribute__((format(printf, 1, 2))) ask_result ask(const char *format, ...);

/* Each aborts if it is refused. */
answer *ask_open_input(const request_input *input, variate_isa isa);
answer *ask_open(const char *target, variate_isa isa);

void ask_free(ask_result *result);

#endif
