/* Which rows a request asks for, from `n`, `offset`, its lists and its sampling together. */
#ifndef PARSE_EXTENT_H
#define PARSE_EXTENT_H

#include "parse/checked.h"

/* Fills in `shape`, `n` and `point_rows`. `list` names one of the per-value lists, or is NULL. */
bool extent_resolve(request *out, bool n_was_sent, const char *list, problem *why);

/* After that: the size of a Latin hypercube, and whether the rows lie within it. */
bool extent_resolve_design(request *out, const bool sent[COMMON_COUNT], problem *why);

#endif
