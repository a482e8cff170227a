/* The key of a stream. */
#ifndef ENGINE_KEY_H
#define ENGINE_KEY_H

#include "variate.h"

/* Draws are made this many at a time, whatever the vector width. */
#define DRAW_BATCH 16

enum { AES_ROUNDS = 10 };

struct key {
    const struct engine *engine;
    uint32_t digest[8];
    uint32_t round_keys[AES_ROUNDS + 1][4]; /* Of the aes engine alone. */
};

#endif
