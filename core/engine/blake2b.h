/*
 * BLAKE2b (RFC 7693) with a 32-byte digest and no key. Written here so that the Python and R
 * packages build with no library but libc, and because a call for one value pays for a whole key:
 * a general library's buffering and wiping cost about as much as the one block that it hashes.
 */
#ifndef ENGINE_BLAKE2B_H
#define ENGINE_BLAKE2B_H

#include <stddef.h>
#include <stdint.h>

enum { BLAKE2B_BLOCK = 128, BLAKE2B_DIGEST = 32 };

/* The message's `size` bytes must be followed by zeros, to the end of at least one whole block. */
void blake2b(const uint64_t *message, size_t size, void *digest);

#endif
