#include "kernel/supply.h"

#include "engine/engine.h"

void supply_draws(const struct block *block, unsigned supply, size_t first, size_t count,
                  uint64_t *draws)
{
    const struct key *key = block->key;
    key->engine->draws(key, block_address(block, supply), first, supply_round_up(count), draws);
}

void supply_pairs(const struct block *block, unsigned supply, size_t first, size_t count,
                  uint64_t *even, uint64_t *odd)
{
    const struct key *key = block->key;
    key->engine->pairs(key, block_address(block, supply), first, supply_round_up(count), even, odd);
}

void supply_pairs_at(const struct block *block, unsigned supply, const uint64_t *which,
                     size_t count, uint64_t *even, uint64_t *odd)
{
    const struct key *key = block->key;
    key->engine->pairs_at(key, block_address(block, supply), which, supply_round_up(count), even,
                          odd);
}

SIMD_INLINE vf open_uniform(const void *state, vu draw)
{
    (void)state;
    return uniform_open(draw);
}

void supply_open_uniforms(const void *state, const struct block *block, size_t count, double *out)
{
    const struct key *key = block->key;

    if (block->points && block->points->fill_uniforms)
        block->points->fill_uniforms(block->points, block, count, out);
    else if (key->engine->uniforms && !block->points)
        key->engine->uniforms(key, block_address(block, 0), supply_round_up(count), out);
    else
        supply_transform(state, block, count, out, open_uniform);
}
