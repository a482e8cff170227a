/* Notes on aliases that NumPy, SciPy or R use for something else. */
#ifndef PARSE_NAMESAKES_H
#define PARSE_NAMESAKES_H

#include "parse/checked.h"

/* `spellings` are the names in the request as they were sent, and end with NULL. */
void namesakes_note(request *out, const char *const *spellings);

#endif
