/* Why a request is refused, in the terms of RFC 9457. Nothing here allocates. */
#ifndef INPUT_PROBLEM_H
#define INPUT_PROBLEM_H

#include "text/quote.h"
#include "variate.h"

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

#endif
