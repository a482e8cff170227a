/* The aes engine on the CPU's own instructions: AES-NI, VAES or Arm's. */
#include "engine/aes.h"
#include "engine/aes_round.h"
#include "engine/uniform.h"

#ifdef AES_TARGET

/* GROUP vectors at once hide the latency. BATCH vectors hold DRAW_BATCH draws. */
enum { GROUP = 8, BATCH = DRAW_BATCH / VLANES };

SIMD_INLINE AES_TARGET void encrypt(const struct key *key, size_t vectors, vu x[GROUP])
{
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++)
        x[v] = aes_first(x[v], aes_key(key->round_keys[0]));
#pragma GCC unroll 8
    for (size_t round = 1; round < AES_ROUNDS - 1; round++) {
#pragma GCC unroll 8
        for (size_t v = 0; v < vectors; v++)
            x[v] = aes_round(x[v], aes_key(key->round_keys[round]));
    }
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++)
        x[v] = aes_last(x[v], aes_key(key->round_keys[AES_ROUNDS - 1]),
                        aes_key(key->round_keys[AES_ROUNDS]));
}

/* Makes `vectors` vectors of draws or of their uniforms, and moves the counters on. */
SIMD_INLINE AES_TARGET void draw_group(const struct key *key, size_t vectors, vu *counters,
                                       bool uniforms, uint64_t *out)
{
    vu x[GROUP];
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++) {
        x[v] = *counters;
        *counters += vu_firsts(vu_all(VLANES / 2), vu_all(0));
    }
    encrypt(key, vectors, x);
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++)
        vu_store(out + v * VLANES, uniforms ? (vu)uniform_open(x[v]) : x[v]);
}

SIMD_INLINE AES_TARGET void make_run(const struct key *key, uint64_t address, uint64_t first,
                                     size_t count, bool uniforms, uint64_t *out)
{
    const size_t step = (size_t)GROUP * VLANES;
    vu counters = vu_firsts((vu_lane_numbers() + first) >> 1, vu_all(address));
    size_t at = 0;

    for (; at + step <= count; at += step)
        draw_group(key, GROUP, &counters, uniforms, out + at);
    for (; at < count; at += DRAW_BATCH)
        draw_group(key, BATCH, &counters, uniforms, out + at);
}

static AES_TARGET void make_draws(const struct key *key, uint64_t address, uint64_t first,
                                  size_t count, uint64_t *draws)
{
    make_run(key, address, first, count, false, draws);
}

static AES_TARGET void make_uniforms(const struct key *key, uint64_t address, size_t count,
                                     double *uniforms)
{
    make_run(key, address, 0, count, true, (uint64_t *)uniforms);
}

/*
 * Makes vectors * VLANES / 2 pairs, numbered from which[at] or else from first + at. Alternate
 * pairs go to alternate vectors, so that no word has to leave its 128 bits.
 */
SIMD_INLINE AES_TARGET void pair_group(const struct key *key, size_t vectors, uint64_t address,
                                       const uint64_t *which, uint64_t first, size_t at,
                                       uint64_t *even, uint64_t *odd)
{
    vu x[GROUP];
#pragma GCC unroll 4
    for (size_t v = 0; v < vectors; v += 2) {
        size_t i = v / 2 * VLANES;
        vu numbers = which ? vu_load(which + at + i) : vu_lane_numbers() + (first + at) + i;
        x[v] = vu_firsts(numbers, vu_all(address));
        x[v + 1] = vu_seconds(numbers, vu_all(address));
    }
    encrypt(key, vectors, x);
#pragma GCC unroll 4
    for (size_t v = 0; v < vectors; v += 2) {
        vu_store(even + at + v / 2 * VLANES, vu_firsts(x[v], x[v + 1]));
        vu_store(odd + at + v / 2 * VLANES, vu_seconds(x[v], x[v + 1]));
    }
}

SIMD_INLINE AES_TARGET void make_outputs(const struct key *key, uint64_t address,
                                         const uint64_t *which, uint64_t first, size_t count,
                                         uint64_t *even, uint64_t *odd)
{
    const size_t step = (size_t)GROUP * VLANES / 2;
    size_t at = 0;

    for (; at + step <= count; at += step)
        pair_group(key, GROUP, address, which, first, at, even, odd);
    if (step > DRAW_BATCH && at < count)
        pair_group(key, GROUP / 2, address, which, first, at, even, odd);
}

static AES_TARGET void make_pairs(const struct key *key, uint64_t address, uint64_t first,
                                  size_t count, uint64_t *even, uint64_t *odd)
{
    make_outputs(key, address, NULL, first, count, even, odd);
}

static AES_TARGET void make_pairs_at(const struct key *key, uint64_t address, const uint64_t *which,
                                     size_t count, uint64_t *even, uint64_t *odd)
{
    make_outputs(key, address, which, 0, count, even, odd);
}

const struct engine aes_engine SIMD_SYMBOL(aes_engine) = {.supported = aes_supported,
                                                          .expand = aes_expand,
                                                          .draws = make_draws,
                                                          .pairs = make_pairs,
                                                          .pairs_at = make_pairs_at,
                                                          .uniforms = make_uniforms};

#endif
