/*
 * Philox4x32-10: Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3"
 * (2011). Written here because Random123's version makes one output at a time.
 *
 * A vector holds one 32-bit word of each of 2 * VLANES outputs. The widening multiply takes every
 * second one, so there are two for each word, and packing their products turns the order a b c d
 * into a c b d. Words 0 and 1 are kept in one of those orders and words 2 and 3 in the other. Each
 * pair is made from the other's product, so nothing needs to be put back.
 */
#include "engine/philox.h"

#include <string.h>

#include "simd/simd.h"

/* GROUP sets of outputs at once hide the latency. */
enum { ROUNDS = 10, SHARED_ROUNDS = 3, SET = 2 * VLANES, GROUP = 4 };
enum layout { INTERLEAVED, APART };

struct schedule {
    vu key[ROUNDS][2];
    vu counter[4]; /* Word 0 is the output's number, and is not kept here. */
};

SIMD_INLINE void make_schedule(struct schedule *s, const struct key *key, uint64_t address)
{
    for (uint32_t round = 0; round < ROUNDS; round++) {
        s->key[round][0] = (vu)vu32_all(key->digest[0] + round * 0x9e3779b9u);
        s->key[round][1] = (vu)vu32_all(key->digest[1] + round * 0xbb67ae85u);
    }
    s->counter[1] = (vu)vu32_all((uint32_t)address);
    s->counter[2] = (vu)vu32_all((uint32_t)(address >> 32));
    s->counter[3] = (vu)vu32_all(key->digest[2]);
}

SIMD_INLINE void multiply(vu words, uint32_t factor, vu *high, vu *low)
{
    vu a = vu_mul32(words, vu_all(factor)), b = vu_mul32(words >> 32, vu_all(factor));
    *high = vu_high_halves(a, b);
    *low = vu_low_halves(a, b);
}

SIMD_INLINE void one_round(vu c[GROUP][4], size_t sets, const vu key[2])
{
#pragma GCC unroll 8
    for (size_t v = 0; v < sets; v++) {
        vu p_high, p_low, q_high, q_low;
        multiply(c[v][0], 0xd2511f53u, &p_high, &p_low);
        multiply(c[v][2], 0xcd9e8d57u, &q_high, &q_low);
        c[v][0] = vu_xor3(q_high, c[v][1], key[0]);
        c[v][1] = q_low;
        c[v][2] = vu_xor3(p_high, c[v][3], key[1]);
        c[v][3] = p_low;
    }
}

/* VLANES numbers from `first`, in the order that store_outputs wants. */
SIMD_INLINE vu numbers_from(uint64_t first, enum layout layout)
{
    vu lane = vu_lane_numbers();
    return first + (layout == APART ? lane : lane / 2 + lane % 2 * (VLANES / 2));
}

SIMD_INLINE void store_outputs(vu even_draws, vu odd_draws, size_t at, enum layout layout,
                               uint64_t *even, uint64_t *odd)
{
    if (layout == APART) {
        vu_store(even + at, even_draws);
        vu_store(odd + at, odd_draws);
    } else {
        vu_store(even + 2 * at, vu_firsts(even_draws, odd_draws));
        vu_store(even + 2 * at + VLANES, vu_seconds(even_draws, odd_draws));
    }
}

/* From the counters of `sets` sets, to their outputs from `at` on. */
SIMD_INLINE void finish_group(const struct schedule *s, vu c[GROUP][4], size_t sets, size_t at,
                              enum layout layout, uint64_t *even, uint64_t *odd)
{
    /* Much of the first rounds is the same for all outputs. Unrolling the rest makes gcc spill. */
#pragma GCC unroll 3
    for (size_t round = 0; round < SHARED_ROUNDS; round++)
        one_round(c, sets, s->key[round]);
#pragma GCC unroll 1
    for (size_t round = SHARED_ROUNDS; round < ROUNDS; round++)
        one_round(c, sets, s->key[round]);
#pragma GCC unroll 8
    for (size_t v = 0; v < sets; v++) {
        size_t i = at + v * SET;
        vu a, b;
        vu_zip32(c[v][0], c[v][1], &a, &b);
        store_outputs(a, vu_join32(c[v][2], c[v][3]), i, layout, even, odd);
        store_outputs(b, vu_join32(c[v][2] >> 32, c[v][3] >> 32), i + VLANES, layout, even, odd);
    }
}

/* Makes `sets` sets of outputs, numbered from which[at] or else from first + at. */
SIMD_INLINE void make_group(const struct schedule *s, size_t sets, const uint64_t *which,
                            uint64_t first, size_t at, enum layout layout, uint64_t *even,
                            uint64_t *odd)
{
    vu c[GROUP][4];
#pragma GCC unroll 8
    for (size_t v = 0; v < sets; v++) {
        size_t i = at + v * SET;
        vu numbers = numbers_from(first + at, layout) + v * SET;
        c[v][0] = which ? vu_low_halves(vu_load(which + i), vu_load(which + i + VLANES))
                        : vu_low_halves(numbers, numbers + VLANES);
        c[v][1] = s->counter[1];
        c[v][2] = s->counter[2];
        c[v][3] = s->counter[3];
    }
    finish_group(s, c, sets, at, layout, even, odd);
}

/* `count` is a multiple of SET. */
SIMD_INLINE void make_outputs(const struct key *key, uint64_t address, const uint64_t *which,
                              uint64_t first, size_t count, enum layout layout, uint64_t *even,
                              uint64_t *odd)
{
    const size_t step = (size_t)GROUP * SET, short_step = (size_t)2 * SET;
    struct schedule s;
    size_t at = 0;

    make_schedule(&s, key, address);
    for (; at + step <= count; at += step)
        make_group(&s, GROUP, which, first, at, layout, even, odd);
    for (; at + short_step <= count; at += short_step)
        make_group(&s, 2, which, first, at, layout, even, odd);
    for (; at < count; at += SET)
        make_group(&s, 1, which, first, at, layout, even, odd);
}

static void make_draws(const struct key *key, uint64_t address, uint64_t first, size_t count,
                       uint64_t *draws)
{
    size_t outputs = count / 2, whole = outputs - outputs % SET;

    make_outputs(key, address, NULL, first / 2, whole, INTERLEAVED, draws, NULL);
    /* The widest vectors make two batches of draws in one set. */
    if (2 * SET > DRAW_BATCH && whole < outputs) {
        uint64_t last[2 * SET];
        make_outputs(key, address, NULL, first / 2 + whole, SET, INTERLEAVED, last, NULL);
        memcpy(draws + 2 * whole, last, DRAW_BATCH * sizeof *last);
    }
}

static void make_pairs(const struct key *key, uint64_t address, uint64_t first, size_t count,
                       uint64_t *even, uint64_t *odd)
{
    make_outputs(key, address, NULL, first, count, APART, even, odd);
}

static void make_pairs_at(const struct key *key, uint64_t address, const uint64_t *which,
                          size_t count, uint64_t *even, uint64_t *odd)
{
    make_outputs(key, address, which, 0, count, APART, even, odd);
}

SIMD_INLINE void group_across(const struct schedule *s, size_t sets, const uint64_t *addresses,
                              uint64_t pair, size_t at, uint64_t *even, uint64_t *odd)
{
    vu c[GROUP][4];
#pragma GCC unroll 8
    for (size_t v = 0; v < sets; v++) {
        vu a = vu_load(addresses + at + v * SET), b = vu_load(addresses + at + v * SET + VLANES);
        c[v][0] = (vu)vu32_all((uint32_t)pair);
        c[v][1] = vu_low_halves(a, b);
        c[v][2] = vu_join32(a >> 32, b >> 32);
        c[v][3] = s->counter[3];
    }
    finish_group(s, c, sets, at, APART, even, odd);
}

static void make_pairs_across(const struct key *key, const uint64_t *addresses, uint64_t pair,
                              size_t count, uint64_t *even, uint64_t *odd)
{
    const size_t step = (size_t)GROUP * SET;
    struct schedule s;
    size_t at = 0;

    make_schedule(&s, key, 0);
    for (; at + step <= count; at += step)
        group_across(&s, GROUP, addresses, pair, at, even, odd);
    for (; at < count; at += SET)
        group_across(&s, 1, addresses, pair, at, even, odd);
}

const struct engine philox_engine SIMD_SYMBOL(philox_engine) = {.draws = make_draws,
                                                                .pairs = make_pairs,
                                                                .pairs_at = make_pairs_at,
                                                                .pairs_across = make_pairs_across};
