/* The Accept header, and the media types of the formats. */
#ifndef PARSE_ACCEPT_H
#define PARSE_ACCEPT_H

#include "request.h"

const char *accept_media_type(request_format format);

/* The format that an Accept header likes best; `fallback` if it accepts none, or all alike. */
request_format accept_choose(span header, request_format fallback);

#endif
