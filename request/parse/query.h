/* A query string or URL-encoded form: a=1&b=2. */
#ifndef PARSE_QUERY_H
#define PARSE_QUERY_H

#include "parse/fields.h"

bool query_read(fields *sink, span query);

#endif
