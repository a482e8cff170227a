/* NumPy's .npy, versions 1 to 3. */
#ifndef FILES_NPY_H
#define FILES_NPY_H

#include "files/file.h"
#include "input/array.h"

bool npy_has_magic(span bytes);

/* Reads floats, integers and booleans. An array with no axes comes out as a list of one entry. */
bool npy_read(const file *source, const variate_parameter *parameter, array *out);

#endif
