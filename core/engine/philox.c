/*
 * Philox4x32-10: Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3"
 * (2011). Written here because Random123's version makes one output at a time.
 *
 * Each 32-bit word sits in the low half of a 64-bit lane, where the widening multiply wants it.
 * The high halves hold leftovers that nothing reads.
 */
#include "engine/philox.h"

#include "simd/simd.h"

enum { ROUNDS = 10, GROUP = 7 }; /* GROUP vectors at once hide the latency; 7 measured best. */
enum layout { INTERLEAVED, APART };

struct schedule {
    vu key[ROUNDS][2];
    vu counter[4]; /* Word 0 is the output's number, and is not kept here. */
};

SIMD_INLINE void make_schedule(struct schedule *s, const struct key *key, uint64_t address)
{
    for (uint32_t round = 0; round < ROUNDS; round++) {
        s->key[round][0] = vu_all(key->digest[0] + round * 0x9e3779b9u);
        s->key[round][1] = vu_all(key->digest[1] + round * 0xbb67ae85u);
    }
    s->counter[1] = vu_all(address);
    s->counter[2] = vu_all(address >> 32);
    s->counter[3] = vu_all(key->digest[2]);
}

SIMD_INLINE void one_round(vu c[4], const vu key[2])
{
    vu p0 = vu_mul32(c[0], vu_all(0xd2511f53u));
    vu p1 = vu_mul32(c[2], vu_all(0xcd9e8d57u));
    c[0] = vu_xor3(p1 >> 32, c[1], key[0]);
    c[1] = p1;
    c[2] = vu_xor3(p0 >> 32, c[3], key[1]);
    c[3] = p0;
}

/* Makes `vectors` vectors of outputs, numbered from which[at] or else from first + at. */
SIMD_INLINE void make_group(const struct schedule *s, size_t vectors, const uint64_t *which,
                            uint64_t first, size_t at, enum layout layout, uint64_t *even,
                            uint64_t *odd)
{
    vu c[GROUP][4];
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++) {
        size_t i = at + v * VLANES;
        c[v][0] = which ? vu_load(which + i) : vu_lane_numbers() + (first + at) + v * VLANES;
        c[v][1] = s->counter[1];
        c[v][2] = s->counter[2];
        c[v][3] = s->counter[3];
    }
#pragma GCC unroll 10
    for (size_t round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 8
        for (size_t v = 0; v < vectors; v++)
            one_round(c[v], s->key[round]);
    }
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++) {
        size_t i = at + v * VLANES;
        vf a = (vf)vu_join32(c[v][0], c[v][1]), b = (vf)vu_join32(c[v][2], c[v][3]);
        if (layout == INTERLEAVED)
            vf_interleave(a, b, &a, &b);
        vu_store(layout == APART ? even + i : even + 2 * i, (vu)a);
        vu_store(layout == APART ? odd + i : even + 2 * i + VLANES, (vu)b);
    }
}

SIMD_INLINE void make_outputs(const struct key *key, uint64_t address, const uint64_t *which,
                              uint64_t first, size_t count, enum layout layout, uint64_t *even,
                              uint64_t *odd)
{
    const size_t step = (size_t)GROUP * VLANES, short_step = (size_t)2 * VLANES;
    struct schedule s;
    size_t at = 0;

    make_schedule(&s, key, address);
    for (; at + step <= count; at += step)
        make_group(&s, GROUP, which, first, at, layout, even, odd);
    for (; at + short_step <= count; at += short_step)
        make_group(&s, 2, which, first, at, layout, even, odd);
    for (; at < count; at += VLANES)
        make_group(&s, 1, which, first, at, layout, even, odd);
}

static void make_draws(const struct key *key, uint64_t address, uint64_t first, size_t count,
                       uint64_t *draws)
{
    make_outputs(key, address, NULL, first / 2, count / 2, INTERLEAVED, draws, NULL);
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

const struct engine philox_engine SIMD_SYMBOL(philox_engine) = {
    .draws = make_draws, .pairs = make_pairs, .pairs_at = make_pairs_at};
