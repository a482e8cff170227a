#include "engine/chacha20.h"

#include <sodium.h>
#include <string.h>

#include "basics.h"

enum { CHACHA_DRAWS = 8, CHACHA_PAIRS = CHACHA_DRAWS / 2 }; /* In one block of the cipher. */

static void make_draws(const struct key *key, uint64_t address, uint64_t first, size_t count,
                       uint64_t *draws)
{
    unsigned char *bytes = (unsigned char *)draws;
    size_t size = count * sizeof *draws;

    /* Only the xor form can start in mid-stream. */
    memset(bytes, 0, size);
    crypto_stream_chacha20_xor_ic(bytes, bytes, size, (const unsigned char *)&address,
                                  first / CHACHA_DRAWS, (const unsigned char *)key->digest);
}

static void part_batch(const uint64_t *restrict draws, uint64_t *restrict even,
                       uint64_t *restrict odd)
{
    for (size_t i = 0; i < DRAW_BATCH; i++) {
        even[i] = draws[2 * i];
        odd[i] = draws[2 * i + 1];
    }
}

static void make_pairs(const struct key *key, uint64_t address, uint64_t first, size_t count,
                       uint64_t *even, uint64_t *odd)
{
    enum { STEP = 256 };
    uint64_t draws[2 * STEP];

    for (size_t at = 0; at < count; at += DRAW_BATCH) {
        if (at % STEP == 0)
            make_draws(key, address, 2 * (first + at), 2 * least(count - at, STEP), draws);
        part_batch(draws + 2 * (at % STEP), even + at, odd + at);
    }
}

static void make_pairs_at(const struct key *key, uint64_t address, const uint64_t *which,
                          size_t count, uint64_t *even, uint64_t *odd)
{
    uint64_t draws[CHACHA_DRAWS];

    for (size_t i = 0; i < count; i++) {
        if (i == 0 || which[i] / CHACHA_PAIRS != which[i - 1] / CHACHA_PAIRS)
            make_draws(key, address, which[i] / CHACHA_PAIRS * CHACHA_DRAWS, CHACHA_DRAWS, draws);
        even[i] = draws[which[i] % CHACHA_PAIRS * 2];
        odd[i] = draws[which[i] % CHACHA_PAIRS * 2 + 1];
    }
}

const struct engine chacha20_engine = {
    .draws = make_draws, .pairs = make_pairs, .pairs_at = make_pairs_at};
