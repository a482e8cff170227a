/* The contents of a file, as the value of one parameter. */
#ifndef PARSE_NAMED_FILE_H
#define PARSE_NAMED_FILE_H

#include "files/file.h"
#include "input/array.h"

/* Whether the value of a field is npy, wide text, labelled JSON, or lines without brackets.
 * One number is none, whatever follows it. */
bool named_file_is_likely(span value);

/* Whether `text` is a list in brackets, which is never read as a table. */
bool named_file_is_list(span text);

/* The grammar of lists comes first; only what it refuses is a table. The caller checks the fit. */
bool named_file_read(file *source, const variate_parameter *parameter, array *out);

/* For a value such as @data.csv. Returns false. */
bool named_file_refuse_path(const char *name, span value, problem *why);

#endif
