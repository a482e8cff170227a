/*
 * The body that a request asks for, pulled piece by piece in constant memory.
 * An answer may move between threads, but serves one at a time.
 */
#ifndef ENCODE_ANSWER_H
#define ENCODE_ANSWER_H

#include "request/request.h"

typedef struct answer answer;

/* The strings are fit for HTTP headers, and last as long as the answer. */
typedef struct answer_facts {
    const char *content_type;
    const char *seed;   /* In decimal. */
    const char *etag;   /* Strong, with its quotes; NULL if the request had no seed. */
    const char *replay; /* The path and query that give these values again; NULL if above 2 KB. */
    const char *const *notes; /* In printable ASCII; the list ends with NULL. */
    uint64_t values;          /* Rows times width. */
    uint64_t length;          /* The body's bytes: exactly if `sized`, and otherwise at most. */
    variate_dtype dtype;
    bool sized; /* True for binary and npy. */
    bool heavy; /* Rows are so wide that one read or seek may take milliseconds. */
} answer_facts;

/*
 * Makes the remaining checks (domains, max-n) and takes all memory, from the request's allocator,
 * so that reading cannot fail. It takes over the lists that it needs, and fills in the request's
 * method and dtype; the request may be released afterwards. Gives NULL on failure.
 */
answer *answer_open(request *checked, problem *why);

/* Accepts NULL. */
void answer_close(answer *self);

const answer_facts *answer_describe(const answer *self);

/*
 * Writes the next bytes to `buffer`, of any size and alignment, and returns how many. It fills the
 * buffer unless the body ends, so one read of `length` bytes gives the whole body. The part of
 * the buffer past the end of the body may be overwritten.
 */
size_t answer_read(answer *self, void *buffer, size_t size);

/* The same, but it stops where a block of rows ends. It gives 0 only when the body has ended. */
size_t answer_read_block(answer *self, void *buffer, size_t size);

/* Moves a `sized` answer to `position`, which is at most its length. Costs up to one block. */
void answer_seek(answer *self, uint64_t position);

/* Whether the limits' `cancelled` has stopped a read or seek. The body is then not whole. */
bool answer_was_cancelled(const answer *self);

/* How many values the reads so far have generated. */
uint64_t answer_values_served(const answer *self);

#endif
