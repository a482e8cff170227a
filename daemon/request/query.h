/* A query string or URL-encoded form: a=1&b=2. */
#ifndef REQUEST_QUERY_H
#define REQUEST_QUERY_H

#include "request/fields.h"

bool query_read(fields *sink, span query);

#endif
