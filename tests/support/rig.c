#include "support/rig.h"

#include "engine/chacha20.h"
#include "generator/generator.h"

static struct {
    uint64_t draws[2];
    size_t count;
} rigged;

static void rigged_keystream(const struct key *key, uint64_t address, uint64_t first, size_t count,
                             uint64_t *draws)
{
    chacha20_keystream(key, address, first, count, draws);
    for (size_t i = 0; i < count && first + i < rigged.count; i++)
        draws[i] = rigged.draws[i % 2];
}

void rig_draws(variate_generator *generator, uint64_t even, uint64_t odd, size_t count)
{
    rigged.draws[0] = even;
    rigged.draws[1] = odd;
    rigged.count = count;
    generator->key.keystream = rigged_keystream;
}

bool rig_block_has_nan(const variate_generator *generator)
{
    for (size_t i = 0; i < generator->filled && generator->plan.content == BLOCK_STANDARD; i++)
        if (isnan(generator->block[i]))
            return true;
    return false;
}
