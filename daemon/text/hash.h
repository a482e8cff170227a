/* A short name for long content: 16 bytes, in hexadecimal and in quotes. */
#ifndef TEXT_HASH_H
#define TEXT_HASH_H

#include "text/span.h"

enum { HASH_BYTES = 16, HASH_TEXT_SIZE = 2 * (size_t)HASH_BYTES + sizeof "\"\"" };

/* BLAKE2b of `count` pieces, one after another. Returns the end, where it puts a terminator. */
char *hash_put(char out[HASH_TEXT_SIZE], const span *pieces, size_t count);

/* XXH3, which is many times faster, but for which collisions can be made on purpose. */
char *hash_put_quickly(char out[HASH_TEXT_SIZE], span content);

#endif
