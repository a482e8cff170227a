/* The entries of an argument that is a list or a matrix, as text. */
#ifndef ENCODE_ENTRIES_H
#define ENCODE_ENTRIES_H

#include "encode/nesting.h"
#include "parse/checked.h"
#include "text/decimal.h"

enum {
    ENTRIES_LONGEST = DECIMAL_LONGEST + NESTING_LONGEST,
    ENTRIES_MOST_SHOWN = 64, /* An echo gives more as their summary. */
    ENTRIES_HASH_SIZE = 2 * (size_t)REQUEST_HASH_BYTES + sizeof "\"\"",
};

shape entries_shape(const request *checked, const variate_argument *argument);

/*
 * Nested in JSON's brackets, or in the round ones that a URL may hold. Stops early once it has
 * passed `limit`, if that is not NULL.
 */
char *entries_put(char *out, const char *limit, const variate_argument *argument,
                  const shape *lengths, bool json);

/* Their count and hash. `lengths` may be NULL. `by_row` if there are some for each value or row. */
char *entries_put_summary(char *out, const request *checked, const variate_argument *argument,
                          const shape *lengths, bool by_row);

/* The member `shape` of a JSON object, after a comma. */
char *entries_put_shape(char *out, const shape *lengths);

/* In hexadecimal and in quotes. */
char *entries_put_hash(char *out, const unsigned char hash[REQUEST_HASH_BYTES]);

#endif
