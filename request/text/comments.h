/* The comments of C and JavaScript, which people also write in JSON. */
#ifndef TEXT_COMMENTS_H
#define TEXT_COMMENTS_H

#include "text/span.h"

/*
 * Whether `json` has a comment outside its strings. With `out`, which has room for all of it, it
 * is also copied there with spaces in place of its comments, so that lines and columns stay.
 */
bool comments_blank(span json, char *out);

#endif
