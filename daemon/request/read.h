/*
 * Text to a checked request. Any thread may call these.
 *
 * All memory comes from the allocator in the limits, and a refusal by it gives a 503. That holds
 * for JSON bodies too: they are read in place, so jansson's global hooks play no part.
 */
#ifndef REQUEST_READ_H
#define REQUEST_READ_H

#include "request/request.h"
#include "text/names.h"

/* `path` without the slashes around it, for variate_same_name. */
names_word request_route_name(span path);

/* The distribution at `path`; or NULL, with a 404 that names the nearest route. */
const variate_distribution *request_route(span path, problem *why);

/* Takes time linear in the text. After a failure there is nothing to release. */
bool request_read(const request_input *input, const request_limits *limits, request *out,
                  problem *why);

#endif
