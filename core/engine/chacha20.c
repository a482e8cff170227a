/*
 * Bernstein, "ChaCha, a variant of Salsa20" (2008). Written here because libsodium's has no AVX-512
 * or NEON, and makes scattered blocks one at a time. Each 32-bit lane makes a block of the cipher.
 */
#include "engine/chacha20.h"

#include <string.h>

#include "basics.h"
#include "simd/transpose.h"

enum { DOUBLE_ROUNDS = 10, WORDS = 16, DRAWS = WORDS / 2, PAIRS = DRAWS / 2 }; /* Of a block. */
enum { SET = 2 * VLANES };                                                     /* Blocks at once. */

SIMD_INLINE void quarter_round(vu32 x[WORDS], int a, int b, int c, int d)
{
    x[a] += x[b], x[d] = vu32_rotate(x[d] ^ x[a], 16);
    x[c] += x[d], x[b] = vu32_rotate(x[b] ^ x[c], 12);
    x[a] += x[b], x[d] = vu32_rotate(x[d] ^ x[a], 8);
    x[c] += x[d], x[b] = vu32_rotate(x[b] ^ x[c], 7);
}

/* Makes the blocks whose numbers are in a and then b: made[k][i] is draw k of the i-th. */
SIMD_INLINE void make_blocks(const struct key *key, vu32 address_low, vu32 address_high, vu a, vu b,
                             uint64_t made[DRAWS][SET])
{
    static const uint32_t sigma[] = {0x61707865, 0x3320646e, 0x79622d32, 0x6b206574};
    vu32 start[WORDS], x[WORDS];

#pragma GCC unroll 12
    for (int i = 0; i < 12; i++)
        start[i] = vu32_all(i < 4 ? sigma[i] : key->digest[i - 4]);
    start[12] = (vu32)vu_low_halves(a, b);
    start[13] = (vu32)vu_high_halves(a, b);
    start[14] = address_low;
    start[15] = address_high;

#pragma GCC unroll 16
    for (int i = 0; i < WORDS; i++)
        x[i] = start[i];
    for (int round = 0; round < DOUBLE_ROUNDS; round++) {
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            quarter_round(x, i, 4 + i, 8 + i, 12 + i);
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            quarter_round(x, i, 4 + (i + 1) % 4, 8 + (i + 2) % 4, 12 + (i + 3) % 4);
    }
#pragma GCC unroll 8
    for (int i = 0; i < WORDS; i += 2) {
        vu_zip32((vu)(x[i] + start[i]), (vu)(x[i + 1] + start[i + 1]), &a, &b);
        vu_store(made[i / 2], a);
        vu_store(made[i / 2] + VLANES, b);
    }
}

static void make_set(const struct key *key, uint64_t address, vu a, vu b, uint64_t made[DRAWS][SET])
{
    make_blocks(key, vu32_all((uint32_t)address), vu32_all((uint32_t)(address >> 32)), a, b, made);
}

/* Deals draws first .. first + count - 1 to out[0], out[1], ... in turn. */
SIMD_INLINE void deal(const struct key *key, uint64_t address, uint64_t first, size_t count,
                      size_t hands, uint64_t *const out[])
{
    uint64_t made[DRAWS][SET];
    const size_t share = DRAWS / hands;

    for (size_t block = 0; block < count / DRAWS; block += SET) {
        vu numbers = vu_lane_numbers() + (first / DRAWS + block);
        make_set(key, address, numbers, numbers + VLANES, made);
        for (size_t hand = 0; hand < hands; hand++)
            transpose_into((const double *)made[hand], hands * SET, share,
                           least(count / DRAWS - block, SET), (double *)out[hand] + block * share,
                           share);
    }
}

static void make_draws(const struct key *key, uint64_t address, uint64_t first, size_t count,
                       uint64_t *draws)
{
    deal(key, address, first, count, 1, &draws);
}

static void make_pairs(const struct key *key, uint64_t address, uint64_t first, size_t count,
                       uint64_t *even, uint64_t *odd)
{
    deal(key, address, 2 * first, 2 * count, 2, (uint64_t *const[]){even, odd});
}

/* Neighbours that lie in one block share it. */
static void make_pairs_at(const struct key *key, uint64_t address, const uint64_t *which,
                          size_t count, uint64_t *even, uint64_t *odd)
{
    uint64_t made[DRAWS][SET], numbers[SET] = {0};

    for (size_t i = 0, end = 0; i < count;) {
        for (size_t lane = 0; lane < SET && end < count; lane++) {
            numbers[lane] = which[end] / PAIRS;
            while (end < count && which[end] / PAIRS == numbers[lane])
                end++;
        }
        make_set(key, address, vu_load(numbers), vu_load(numbers + VLANES), made);
        for (size_t lane = 0; i < end; i++) {
            lane += which[i] / PAIRS != numbers[lane];
            even[i] = made[which[i] % PAIRS * 2][lane];
            odd[i] = made[which[i] % PAIRS * 2 + 1][lane];
        }
    }
}

static void make_pairs_across(const struct key *key, const uint64_t *addresses, uint64_t pair,
                              size_t count, uint64_t *even, uint64_t *odd)
{
    uint64_t made[DRAWS][SET];

    for (size_t i = 0; i < count; i += SET) {
        vu a = vu_load(addresses + i), b = vu_load(addresses + i + VLANES);
        make_blocks(key, (vu32)vu_low_halves(a, b), (vu32)vu_high_halves(a, b),
                    vu_all(pair / PAIRS), vu_all(pair / PAIRS), made);
        memcpy(even + i, made[pair % PAIRS * 2], sizeof *made);
        memcpy(odd + i, made[pair % PAIRS * 2 + 1], sizeof *made);
    }
}

const struct engine chacha20_engine SIMD_SYMBOL(chacha20_engine) = {
    .draws = make_draws,
    .pairs = make_pairs,
    .pairs_at = make_pairs_at,
    .pairs_across = make_pairs_across};
