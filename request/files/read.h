/* Tables of either form, delimited or JSON. Their file is UTF-8. */
#ifndef FILES_READ_H
#define FILES_READ_H

#include "files/pick.h"

/*
 * `likely` is the parameter that the table fills unless its headings say otherwise, or NULL.
 * Call table_release afterwards, even on failure.
 */
bool files_open_table(table *out, file *source, const variate_parameter *likely);

/* The columns that were asked for; or the one that a list's name heads; or all the numbers. */
bool files_read_table(file *source, const variate_parameter *parameter, array *out);

#endif
