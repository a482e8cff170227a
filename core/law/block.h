/* The rows that are made together, and all that a sampler knows of them. */
#ifndef LAW_BLOCK_H
#define LAW_BLOCK_H

#include "engine/cancel.h"
#include "engine/key.h"

enum {
    BLOCK_VALUES = 1024, /* The most values in a block, unless a law says otherwise. */
    BLOCK_SLACK = 32,    /* A kernel may touch this many values past those it was asked for. */
};

struct block {
    const struct key *key;
    uint64_t index;
    struct cancel *cancel; /* A slow sampler checks it about every millisecond, and may return. */
    struct points *points; /* Where a quantile's uniforms come from; NULL for supply 0. */
    const struct operands *operands; /* The parameters of its values. */
};

static inline uint64_t block_address(const struct block *block, unsigned supply)
{
    return block->index + ((uint64_t)supply << 56);
}

#endif
