/* A JSON object, as fields. */
#ifndef PARSE_OBJECT_H
#define PARSE_OBJECT_H

#include "parse/fields.h"

/* `json` is UTF-8 whose first character, after white space, is '{'. */
bool object_read(fields *sink, span json);

#endif
