/* The public view of the catalogue. */
#ifndef GENERATOR_LOOKUP_H
#define GENERATOR_LOOKUP_H

#include <stddef.h>

/* A law's place in the catalogue, or their count. The catalogue's own `name` is found quickest. */
size_t lookup_law(const char *name);

#endif
