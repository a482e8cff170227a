/* The Accept header, and the media types of the formats. */
#ifndef REQUEST_ACCEPT_H
#define REQUEST_ACCEPT_H

#include "request/request.h"

const char *accept_media_type(request_format format);

/* Whether an Accept header names this very type, and not to refuse it. */
bool accept_names(span header, const char *type);

/* The format that an Accept header likes best; `fallback` if it accepts none, or all alike. */
request_format accept_choose(span header, request_format fallback);

#endif
