/* The key of a stream, and the addresses of its blocks' supplies. */
#ifndef ENGINE_KEY_H
#define ENGINE_KEY_H

#include "engine/cancel.h"
#include "variate.h"

/* Draws are made this many at a time, whatever the vector width. */
#define DRAW_BATCH 16

enum { AES_ROUNDS = 10 };

struct key {
    const struct engine *engine;
    uint32_t digest[8];
    uint32_t round_keys[AES_ROUNDS + 1][4]; /* Of the aes engine alone. */
};

struct block {
    const struct key *key;
    uint64_t index;
    struct cancel *cancel; /* A slow sampler checks it about every millisecond, and may return. */
    struct points *points; /* Where a quantile's uniforms come from; NULL for supply 0. */
    const struct columns *columns; /* The parameters of its values. */
};

static inline uint64_t block_address(const struct block *block, unsigned supply)
{
    return block->index + ((uint64_t)supply << 56);
}

#endif
