/* The few values of a block that need more work: a bit for each, and then a list of positions. */
#ifndef KERNEL_SPARSE_H
#define KERNEL_SPARSE_H

#include <string.h>

#include "kernel/supply.h"

/* Bit i of settled[b] tells that value b * DRAW_BATCH + i needs nothing more. */
struct sparse {
    uint16_t settled[BLOCK_VALUES / DRAW_BATCH + 4];
};

_Static_assert(DRAW_BATCH == 16, "a batch has a bit for each value");

/*
 * Lists the others among `count` values, a multiple of DRAW_BATCH; `positions` needs slack.
 * It takes no branch that is hard to predict while 64 values have at most `usual` of them.
 */
SIMD_INLINE size_t sparse_list(struct sparse *self, size_t count, int usual, uint64_t *positions)
{
    size_t found = 0;
    uint64_t word;

    memset(self->settled + count / DRAW_BATCH, 0xff, sizeof word);
    for (size_t first = 0; first < count; first += 64) {
        memcpy(&word, self->settled + first / DRAW_BATCH, sizeof word);
        word = ~word;
        do {
#pragma GCC unroll 4
            for (int k = 0; k < usual; k++) {
                positions[found] = first + (size_t)__builtin_ctzll(word | SIGN_BIT);
                found += word != 0;
                word &= word - 1;
            }
        } while (word);
    }
    return found;
}

#endif
