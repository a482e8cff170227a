/* The contents of a file, as the value of one parameter. */
#ifndef REQUEST_CONTENTS_H
#define REQUEST_CONTENTS_H

#include "files/file.h"
#include "input/array.h"

/* Whether the value of a field is npy, wide text, labelled JSON, or lines without brackets.
 * One number is none, whatever follows it. */
bool contents_look_like_file(span value);

/* Whether `text` is a list in brackets, which is never read as a table. */
bool contents_are_list(span text);

/* The grammar of lists comes first; only what it refuses is a table. The caller checks the fit. */
bool contents_read(file *source, const variate_parameter *parameter, array *out);

#endif
