/* The key of a stream, and the addresses of its blocks' supplies. */
#ifndef ENGINE_KEY_H
#define ENGINE_KEY_H

#include "engine/cancel.h"
#include "variate.h"

/* Draws are made this many at a time, whatever the vector width. */
#define DRAW_BATCH 16

struct key;

/* Writes draws first .. first + count - 1 at `address`. Both numbers are multiples of 8. */
typedef void keystream_fn(const struct key *key, uint64_t address, uint64_t first, size_t count,
                          uint64_t *draws);

struct key {
    uint32_t digest[8];
    keystream_fn *keystream; /* NULL for Philox, which is a vector kernel. */
};

struct block {
    const struct key *key;
    uint64_t index;
    struct cancel *cancel; /* A slow sampler checks it about every millisecond, and may return. */
};

void key_derive(struct key *key, keystream_fn *keystream, const variate_spec *spec,
                const char *distribution, const char *method);

static inline uint64_t block_address(const struct block *block, unsigned supply)
{
    return block->index + ((uint64_t)supply << 56);
}

#endif
