/* A table of correlations, with the names of the columns that they are of. */
#ifndef PARSE_MODEL_CORRELATIONS_H
#define PARSE_MODEL_CORRELATIONS_H

#include "files/file.h"
#include "input/array.h"
#include "input/memory.h"

/*
 * The rows come out in the order of the columns. `labels` holds a pointer for each, and then their
 * text; or nothing, if the table has none. Takes no memory if it fails.
 */
bool correlations_read(file *source, const variate_parameter *parameter, array *out,
                       holding *labels);

#endif
