/* The explorer: the page at / and, under /explorer/, the files that it loads. */
#ifndef WEB_EXPLORER_H
#define WEB_EXPLORER_H

#include "web/files.h"

/* Names and values in turn, ended by NULL. They suit the page and its files alike. */
extern const char *const web_explorer_headers[];

/* The caller frees it. NULL if memory runs out. */
char *web_explorer_page(void);

/* The script, style sheet or icon at a request's path; or NULL. */
const web_file *web_explorer_file(span path);

/* NULL for a file that is not served by its name. */
const char *web_explorer_type(const web_file *file);

#endif
