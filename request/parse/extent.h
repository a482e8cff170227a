/* Which rows a request asks for, from `n`, `offset`, its lists and its sampling together. */
#ifndef PARSE_EXTENT_H
#define PARSE_EXTENT_H

#include "parse/checked.h"

/* The lists that have an entry for each value, by name. Start with both names NULL. */
typedef struct extent_lists {
    const char *first;
    const char *odd; /* One that differs from the first only in being a row or a column. */
    shape odd_shape;
} extent_lists;

/* Takes note of one more list, whose shape must be the others'. */
bool extent_join(request *out, extent_lists *lists, const char *name, const shape *lengths,
                 problem *why);

/* Fills in `shape`, `n` and `point_rows`. */
bool extent_resolve(request *out, bool n_was_sent, const extent_lists *lists, problem *why);

/* After that: the size of a Latin hypercube, and whether the rows lie within it. */
bool extent_resolve_design(request *out, const bool sent[COMMON_COUNT], problem *why);

#endif
