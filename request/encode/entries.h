/* The entries of an argument that is a list or a matrix, as text. */
#ifndef ENCODE_ENTRIES_H
#define ENCODE_ENTRIES_H

#include "encode/nesting.h"
#include "parse/checked.h"
#include "text/decimal.h"

enum { ENTRIES_LONGEST = DECIMAL_LONGEST + NESTING_LONGEST };

shape entries_shape(const request *checked, const variate_argument *argument);

/*
 * Nested in JSON's brackets, or in the round ones that a URL may hold. Stops early once it has
 * passed `limit`, if that is not NULL.
 */
char *entries_put(char *out, const char *limit, const variate_argument *argument,
                  const shape *lengths, bool json);

#endif
