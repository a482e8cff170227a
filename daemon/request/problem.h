/* Why a request is refused, in the terms of RFC 9457. Nothing here allocates. */
#ifndef REQUEST_PROBLEM_H
#define REQUEST_PROBLEM_H

#include "request/span.h"
#include "variate.h"

#define PROBLEM_CONTENT_TYPE "application/problem+json"

typedef struct problem {
    unsigned status;    /* HTTP */
    char parameter[72]; /* The one at fault, or "". */
    char detail[1024];  /* What was sent and what is allowed. */
} problem;

/* Fills in `out` and returns false, for `return problem_set(...)`. `parameter` may be NULL. */
__attribute__((format(printf, 4, 5))) bool
problem_set(problem *out, unsigned status, const char *parameter, const char *format, ...);

/* The 503 for an allocator that refused. Returns false. */
bool problem_no_memory(problem *out);

/* The problem that a failure of libvariate stands for. Returns false. */
bool problem_from_core(problem *out, variate_status status, const variate_error *error);

/*
 * A client's text made fit for a message, a log or a terminal: cut short, with control characters
 * and invalid UTF-8 as \xNN. Pass problem_quote(text).text for a %s.
 */
typedef struct problem_quotation {
    char text[72];
} problem_quotation;
problem_quotation problem_quote(span text);

/* The reason phrase of an HTTP status. */
const char *problem_title(unsigned status);

/* Writes the JSON object and a newline, with no terminator, and returns the length. */
enum { PROBLEM_JSON_SIZE = 6 * sizeof(problem) + 128 };
size_t problem_json(const problem *source, char out[PROBLEM_JSON_SIZE]);

#endif
