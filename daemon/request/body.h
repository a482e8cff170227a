/* A POST body. Its first bytes say what it is, since Content-Type is so often wrong. */
#ifndef REQUEST_BODY_H
#define REQUEST_BODY_H

#include "request/fields.h"

/* Call it last: a body that is a file fills the parameter that is still missing. */
bool body_read(fields *sink, span body, bool is_file);

/* A field or a file, as a multipart body has them. */
bool body_add_part(fields *sink, const multipart_part *part);

#endif
