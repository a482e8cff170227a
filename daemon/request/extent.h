/* Which rows a request asks for, from `n`, `offset`, its lists and its sampling together. */
#ifndef REQUEST_EXTENT_H
#define REQUEST_EXTENT_H

#include "request/request.h"

/* Settles `shape`, `n` and `point_rows`. `list` names one of the per-value lists, or is NULL. */
bool extent_settle(request *out, bool n_was_sent, const char *list, problem *why);

#endif
