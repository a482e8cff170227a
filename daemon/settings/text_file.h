/* A small file of text, however an editor saved it. */
#ifndef SETTINGS_TEXT_FILE_H
#define SETTINGS_TEXT_FILE_H

#include "text/span.h"

/* Each gives a UTF-8 string with no byte-order mark, for the caller to free; or NULL and why. */
char *text_file_read(const char *path, const char **fault);
char *text_file_decode(span bytes, const char **fault);

#endif
