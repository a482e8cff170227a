/*
 * The short cut for a loop: a few values of one run at a time, straight from libvariate.
 *
 * It takes only what the request floor would serve in silence. Anything else it declines, and the
 * package then asks the floor, which has the words for it. So the caller must use the catalogue's
 * own names, and no alias.
 */
#ifndef ENGINE_CURSOR_H
#define ENGINE_CURSOR_H

#include "variate.h"

/* The most values in one read, and in a row. No read then takes long enough to need Ctrl-C. */
enum { CURSOR_MOST_VALUES = 4096 };

typedef struct cursor {
    variate_generator *generator;
    uint64_t offset;  /* Of the next row. */
    uint64_t in_hand; /* The rows that can be read before the next seek. */
    uint64_t served;
} cursor;

/* False, with nothing to close, if `spec` is refused, has a note, or has costly rows. */
bool cursor_open(cursor *self, variate_spec *spec, uint64_t offset);

/* False if the stream ends first. */
bool cursor_read(cursor *self, void *values, size_t rows);

void cursor_close(cursor *self);

#endif
