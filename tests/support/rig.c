#include "support/rig.h"

#include "engine/chacha20.h"
#include "generator/generator.h"

static struct {
    uint64_t draws[2];
    size_t count;
} rigged;

static void rig(uint64_t *draw, uint64_t number)
{
    if (number < rigged.count)
        *draw = rigged.draws[number % 2];
}

static void rigged_draws(const struct key *key, uint64_t address, uint64_t first, size_t count,
                         uint64_t *draws)
{
    chacha20_engine_portable.draws(key, address, first, count, draws);
    for (size_t i = 0; i < count; i++)
        rig(draws + i, first + i);
}

static void rigged_pairs(const struct key *key, uint64_t address, uint64_t first, size_t count,
                         uint64_t *even, uint64_t *odd)
{
    chacha20_engine_portable.pairs(key, address, first, count, even, odd);
    for (size_t i = 0; i < count; i++) {
        rig(even + i, 2 * (first + i));
        rig(odd + i, 2 * (first + i) + 1);
    }
}

static void rigged_pairs_at(const struct key *key, uint64_t address, const uint64_t *which,
                            size_t count, uint64_t *even, uint64_t *odd)
{
    chacha20_engine_portable.pairs_at(key, address, which, count, even, odd);
    for (size_t i = 0; i < count; i++) {
        rig(even + i, 2 * which[i]);
        rig(odd + i, 2 * which[i] + 1);
    }
}

void rig_draws(variate_generator *generator, uint64_t even, uint64_t odd, size_t count)
{
    static const struct engine engine = {
        .draws = rigged_draws, .pairs = rigged_pairs, .pairs_at = rigged_pairs_at};

    rigged.draws[0] = even;
    rigged.draws[1] = odd;
    rigged.count = count;
    generator->key.engine = &engine;
}

bool rig_block_has_nan(const variate_generator *generator)
{
    for (size_t i = 0; i < generator->filled && generator->plan.content == BLOCK_STANDARD; i++)
        if (isnan(generator->block[i]))
            return true;
    return false;
}
