/* The aes engine on the CPU's own instructions: AES-NI, VAES or Arm's. */
#include "basics.h"
#include "engine/aes.h"
#include "engine/aes_round.h"
#include "engine/uniform.h"

#ifdef AES_TARGET

/* GROUP vectors at once hide the latency. BATCH vectors hold DRAW_BATCH draws. */
enum { GROUP = 8, GROUP_DRAWS = GROUP * VLANES, BATCH = DRAW_BATCH / VLANES };

/* Pairs first, first + 1, ... or which[i] at one address; or pair `first` at addresses[i]. */
struct run {
    uint64_t address, first;
    const uint64_t *which, *addresses;
};

SIMD_INLINE void to_uniforms(uint64_t *draws)
{
    vu_store(draws, (vu)uniform_open(vu_load(draws)));
}

/* If `earlier` is given, its GROUP vectors become uniforms, in units that the rounds leave idle. */
SIMD_INLINE AES_TARGET void encrypt(const struct key *key, size_t vectors, vu x[GROUP],
                                    uint64_t *earlier)
{
    _Static_assert(GROUP == AES_ROUNDS - 2, "one vector for each middle round");

#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++)
        x[v] = aes_first(x[v], aes_key(key->round_keys[0]));
#pragma GCC unroll 8
    for (size_t round = 1; round < AES_ROUNDS - 1; round++) {
#pragma GCC unroll 8
        for (size_t v = 0; v < vectors; v++)
            x[v] = aes_round(x[v], aes_key(key->round_keys[round]));
        if (earlier)
            to_uniforms(earlier + (round - 1) * VLANES);
    }
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++)
        x[v] = aes_last(x[v], aes_key(key->round_keys[AES_ROUNDS - 1]),
                        aes_key(key->round_keys[AES_ROUNDS]));
}

SIMD_INLINE vu counters_from(uint64_t address, uint64_t first)
{
    return vu_firsts((vu_lane_numbers() + first) >> 1, vu_all(address));
}

/* Makes `vectors` vectors of draws, and moves the counters on. */
SIMD_INLINE AES_TARGET void draw_group(const struct key *key, size_t vectors, vu *counters,
                                       uint64_t *draws, uint64_t *earlier)
{
    vu x[GROUP];
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++) {
        x[v] = *counters;
        *counters += vu_firsts(vu_all(VLANES / 2), vu_all(0));
    }
    encrypt(key, vectors, x, earlier);
#pragma GCC unroll 8
    for (size_t v = 0; v < vectors; v++)
        vu_store(draws + v * VLANES, x[v]);
}

static AES_TARGET void make_draws(const struct key *key, uint64_t address, uint64_t first,
                                  size_t count, uint64_t *draws)
{
    vu counters = counters_from(address, first);
    size_t at = 0;

    for (; at + GROUP_DRAWS <= count; at += GROUP_DRAWS)
        draw_group(key, GROUP, &counters, draws + at, NULL);
    for (; at < count; at += DRAW_BATCH)
        draw_group(key, BATCH, &counters, draws + at, NULL);
}

/* One group and any remainder come first, so that each later group has one behind it. */
static AES_TARGET __attribute__((nonnull)) void
make_uniforms(const struct key *key, uint64_t address, size_t count, double *uniforms)
{
    uint64_t *draws = (uint64_t *)uniforms;
    size_t at = least(count, GROUP_DRAWS + count % GROUP_DRAWS), done = 0;
    vu counters = counters_from(address, at);

    make_draws(key, address, 0, at, draws);
    for (; at < count; at += GROUP_DRAWS, done += GROUP_DRAWS)
        draw_group(key, GROUP, &counters, draws + at, draws + done);
    for (; done < count; done += VLANES)
        to_uniforms(draws + done);
}

/*
 * Makes vectors * VLANES / 2 pairs, from pair `at` of the run on. Alternate pairs go to alternate
 * vectors, so that no word has to leave its 128 bits.
 */
SIMD_INLINE AES_TARGET void pair_group(const struct key *key, size_t vectors, struct run run,
                                       size_t at, uint64_t *even, uint64_t *odd)
{
    vu x[GROUP];
#pragma GCC unroll 4
    for (size_t v = 0; v < vectors; v += 2) {
        size_t i = v / 2 * VLANES;
        vu numbers = run.which       ? vu_load(run.which + at + i)
                     : run.addresses ? vu_all(run.first)
                                     : vu_lane_numbers() + (run.first + at) + i;
        vu addresses = run.addresses ? vu_load(run.addresses + at + i) : vu_all(run.address);
        x[v] = vu_firsts(numbers, addresses);
        x[v + 1] = vu_seconds(numbers, addresses);
    }
    encrypt(key, vectors, x, NULL);
#pragma GCC unroll 4
    for (size_t v = 0; v < vectors; v += 2) {
        vu_store(even + at + v / 2 * VLANES, vu_firsts(x[v], x[v + 1]));
        vu_store(odd + at + v / 2 * VLANES, vu_seconds(x[v], x[v + 1]));
    }
}

SIMD_INLINE AES_TARGET void make_outputs(const struct key *key, struct run run, size_t count,
                                         uint64_t *even, uint64_t *odd)
{
    const size_t step = GROUP_DRAWS / 2;
    size_t at = 0;

    for (; at + step <= count; at += step)
        pair_group(key, GROUP, run, at, even, odd);
    if (step > DRAW_BATCH && at < count)
        pair_group(key, GROUP / 2, run, at, even, odd);
}

static AES_TARGET void make_pairs(const struct key *key, uint64_t address, uint64_t first,
                                  size_t count, uint64_t *even, uint64_t *odd)
{
    make_outputs(key, (struct run){.address = address, .first = first}, count, even, odd);
}

static AES_TARGET void make_pairs_at(const struct key *key, uint64_t address, const uint64_t *which,
                                     size_t count, uint64_t *even, uint64_t *odd)
{
    make_outputs(key, (struct run){.address = address, .which = which}, count, even, odd);
}

static AES_TARGET __attribute__((nonnull)) void make_pairs_across(const struct key *key,
                                                                  const uint64_t *addresses,
                                                                  uint64_t pair, size_t count,
                                                                  uint64_t *even, uint64_t *odd)
{
    make_outputs(key, (struct run){.addresses = addresses, .first = pair}, count, even, odd);
}

const struct engine aes_engine SIMD_SYMBOL(aes_engine) = {.supported = aes_supported,
                                                          .expand = aes_expand,
                                                          .draws = make_draws,
                                                          .pairs = make_pairs,
                                                          .pairs_at = make_pairs_at,
                                                          .pairs_across = make_pairs_across,
                                                          .uniforms = make_uniforms};

#endif
