/* The escapes of URLs and of JSON strings. */
#ifndef TEXT_ESCAPE_H
#define TEXT_ESCAPE_H

#include <stdint.h>

#include "text/span.h"

/*
 * Each writes no more bytes than `text` has, and gives what it wrote. A broken escape stays as it
 * was sent: no name or number holds '%' or '\', so the refusal that follows can show it.
 */
span escape_decode_url(span text, char *out); /* '+' is a space. */
span escape_decode_json(span text, char *out);

/* Takes the escape that `text`, which starts with a backslash, starts with; or nothing. */
bool escape_take_json(span *text, uint32_t *code);

#endif
