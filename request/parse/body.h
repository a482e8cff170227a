/* A POST body. Its first bytes say what it is, since Content-Type is so often wrong. */
#ifndef PARSE_BODY_H
#define PARSE_BODY_H

#include "parse/fields.h"

/* Call it last: a body that is a file fills the parameter that is still missing. */
bool body_read(fields *sink, span body, bool is_file);

/* A field, a file or an array. */
bool body_add_part(fields *sink, const request_part *part);

#endif
