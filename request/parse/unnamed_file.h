/* A file that comes with no parameter's name, as a whole body does. */
#ifndef PARSE_UNNAMED_FILE_H
#define PARSE_UNNAMED_FILE_H

#include "parse/fields.h"

/* Whether a JSON object is a labelled table, and not parameters. */
bool unnamed_file_is_table(const fields *sink, span json);

/*
 * `bytes` is npy or UTF-8. It fills the parameters whose columns were asked for, and those that its
 * headings name; or else the one that is still needed. So all other fields must have been added.
 */
bool unnamed_file_read(fields *sink, span bytes);

#endif
