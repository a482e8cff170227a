/* A JSON object, as fields. */
#ifndef REQUEST_OBJECT_H
#define REQUEST_OBJECT_H

#include "request/fields.h"

/* `json` is UTF-8 whose first character, after white space, is '{'. */
bool object_read(fields *sink, span json);

#endif
