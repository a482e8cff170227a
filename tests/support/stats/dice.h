/* Seeded choices for the tests themselves, by SplitMix64, so that they do not rest on libvariate.
 */
#ifndef TESTS_DICE_H
#define TESTS_DICE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct dice {
    uint64_t state;
} dice;

static inline uint64_t dice_bits(dice *self)
{
    uint64_t z = self->state += UINT64_C(0x9e3779b97f4a7c15);

    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

static inline uint64_t dice_below(dice *self, uint64_t limit)
{
    return dice_bits(self) % limit;
}

static inline bool dice_one_in(dice *self, uint64_t odds)
{
    return dice_below(self, odds) == 0;
}

static inline double dice_between(dice *self, double low, double high)
{
    return low + (high - low) * ((double)(dice_bits(self) >> 11) * 0x1p-53);
}

#endif
