/* Binary items, from an npy file or from the caller's memory, as the entries of a parameter. */
#ifndef FILES_ITEMS_H
#define FILES_ITEMS_H

#include "files/file.h"
#include "input/array.h"

/* Whether their kind and size go together. */
bool items_are_readable(const request_array *form);

/* The bits of one item of 1, 2, 4 or 8 bytes, which need no alignment. */
uint64_t items_load(const char *bytes, size_t size, bool big_endian);

/* `form` is readable, and has axes. Of two, only the columns that `source` asks for are taken. */
bool items_copy(const file *source, const request_array *form, const variate_parameter *parameter,
                array *out);

/* The same for any `form`, but it points to the items where they need no conversion. */
bool items_borrow(const file *source, const request_array *form, const variate_parameter *parameter,
                  array *out);

#endif
