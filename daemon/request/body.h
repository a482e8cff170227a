/* A POST body. Its first bytes say what it is, since Content-Type is so often wrong. */
#ifndef REQUEST_BODY_H
#define REQUEST_BODY_H

#include "request/fields.h"

bool body_read(fields *sink, span body);

#endif
