#include "sampling/supply.h"

#include "engine/philox.h"

void supply_draws(const struct block *block, unsigned supply, size_t first, size_t count,
                  uint64_t *draws)
{
    const struct key *key = block->key;
    uint64_t address = block_address(block, supply);

    if (key->keystream)
        key->keystream(key, address, first, supply_round_up(count), draws);
    else
        philox_draws(key, address, first / 2, supply_round_up(count) / 2, draws);
}

void supply_pairs(const struct block *block, unsigned supply, size_t first, size_t count,
                  uint64_t *even, uint64_t *odd)
{
    enum { STEP = 256 };
    uint64_t draws[2 * STEP];

    count = supply_round_up(count);
    if (!block->key->keystream) {
        philox_pairs(block->key, block_address(block, supply), first, count, even, odd);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (i % STEP == 0)
            supply_draws(block, supply, 2 * (first + i), 2 * least(count - i, STEP), draws);
        even[i] = draws[2 * (i % STEP)];
        odd[i] = draws[2 * (i % STEP) + 1];
    }
}

void supply_pairs_at(const struct block *block, unsigned supply, const uint64_t *which,
                     size_t count, uint64_t *even, uint64_t *odd)
{
    const struct key *key = block->key;
    uint64_t address = block_address(block, supply), draws[8];

    count = supply_round_up(count);
    if (!key->keystream) {
        philox_pairs_at(key, address, which, count, even, odd);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || which[i] / 4 != which[i - 1] / 4)
            key->keystream(key, address, which[i] / 4 * 8, 8, draws);
        even[i] = draws[which[i] % 4 * 2];
        odd[i] = draws[which[i] % 4 * 2 + 1];
    }
}
