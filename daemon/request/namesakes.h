/* Notes on aliases that NumPy, SciPy or R use for something else. */
#ifndef REQUEST_NAMESAKES_H
#define REQUEST_NAMESAKES_H

#include "request/request.h"

/* `spellings` are the names in the request as they were sent, and end with NULL. */
void namesakes_note(request *out, const char *const *spellings);

#endif
