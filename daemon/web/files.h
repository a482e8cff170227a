/* The text files that are built into the program. */
#ifndef WEB_FILES_H
#define WEB_FILES_H

#include "text/span.h"

typedef struct web_file {
    const char *name; /* Its path below daemon/web. */
    const char *text;
} web_file;

/* Written by the script `embed`. The last name is NULL. */
extern const web_file web_files[];

/* NULL if there is none of that name. */
const web_file *web_find_file(span name);

#endif
