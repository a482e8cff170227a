#include "engine/blake2b.h"

#include <stdbool.h>
#include <string.h>

enum { ROUNDS = 12 };

static const uint64_t start[8] = {0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b,
                                  0xa54ff53a5f1d36f1, 0x510e527fade682d1, 0x9b05688c2b3e6c1f,
                                  0x1f83d9abfb41bd6b, 0x5be0cd19137e2179};

static const uint8_t sigma[10][16] = {{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15},
                                      {14, 10, 4, 8, 9, 15, 13, 6, 1, 12, 0, 2, 11, 7, 5, 3},
                                      {11, 8, 12, 0, 5, 2, 15, 13, 10, 14, 3, 6, 7, 1, 9, 4},
                                      {7, 9, 3, 1, 13, 12, 11, 14, 2, 6, 5, 10, 4, 0, 15, 8},
                                      {9, 0, 5, 7, 2, 4, 10, 15, 14, 1, 11, 12, 6, 8, 3, 13},
                                      {2, 12, 6, 10, 0, 11, 8, 3, 4, 13, 7, 5, 15, 14, 1, 9},
                                      {12, 5, 1, 15, 14, 13, 4, 10, 0, 7, 6, 3, 9, 2, 8, 11},
                                      {13, 11, 7, 14, 12, 1, 3, 9, 5, 0, 15, 4, 8, 6, 2, 10},
                                      {6, 15, 14, 9, 11, 3, 0, 8, 12, 2, 13, 7, 1, 4, 10, 5},
                                      {10, 2, 8, 4, 7, 6, 1, 5, 15, 11, 9, 14, 3, 12, 13, 0}};

static inline uint64_t rotate(uint64_t x, unsigned bits)
{
    return x >> bits | x << (64 - bits);
}

/* The RFC's G. */
static inline __attribute__((always_inline)) void mix(uint64_t v[16], size_t a, size_t b, size_t c,
                                                      size_t d, uint64_t x, uint64_t y)
{
    v[a] += x + v[b];
    v[d] = rotate(v[d] ^ v[a], 32);
    v[c] += v[d];
    v[b] = rotate(v[b] ^ v[c], 24);
    v[a] += y + v[b];
    v[d] = rotate(v[d] ^ v[a], 16);
    v[c] += v[d];
    v[b] = rotate(v[b] ^ v[c], 63);
}

/* `bytes` counts the message to the end of this block. */
static void compress(uint64_t h[8], const uint64_t m[16], uint64_t bytes, bool last)
{
    uint64_t v[16];

#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++) {
        v[i] = h[i];
        v[i + 8] = start[i];
    }
    v[12] ^= bytes;
    v[14] ^= last ? UINT64_MAX : 0;
#pragma GCC unroll 12
    for (size_t round = 0; round < ROUNDS; round++) {
        const uint8_t *s = sigma[round % 10];
        mix(v, 0, 4, 8, 12, m[s[0]], m[s[1]]);
        mix(v, 1, 5, 9, 13, m[s[2]], m[s[3]]);
        mix(v, 2, 6, 10, 14, m[s[4]], m[s[5]]);
        mix(v, 3, 7, 11, 15, m[s[6]], m[s[7]]);
        mix(v, 0, 5, 10, 15, m[s[8]], m[s[9]]);
        mix(v, 1, 6, 11, 12, m[s[10]], m[s[11]]);
        mix(v, 2, 7, 8, 13, m[s[12]], m[s[13]]);
        mix(v, 3, 4, 9, 14, m[s[14]], m[s[15]]);
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++)
        h[i] ^= v[i] ^ v[i + 8];
}

#ifdef __x86_64__
/* With AVX-512's rotations, four of G at once take two thirds of the time. */
#define WIDE __attribute__((target("avx512f,avx512vl")))

typedef uint64_t row __attribute__((vector_size(32)));

#define TURNED(x, by)                                                                              \
    ((row){(x)[(by) % 4], (x)[((by) + 1) % 4], (x)[((by) + 2) % 4], (x)[((by) + 3) % 4]})

static inline WIDE __attribute__((always_inline)) void mix_rows(row v[4], row x, unsigned first,
                                                                unsigned second)
{
    v[0] += x;
    v[0] += v[1];
    v[3] ^= v[0];
    v[3] = v[3] >> first | v[3] << (64 - first);
    v[2] += v[3];
    v[1] ^= v[2];
    v[1] = v[1] >> second | v[1] << (64 - second);
}

/* A message of one block. For the diagonals, the row that is ready last stays where it is. */
static WIDE void digest_by_rows(const uint64_t h[8], const uint64_t m[16], uint64_t bytes,
                                void *digest)
{
    row first = {h[0], h[1], h[2], h[3]};
    row v[4] = {first,
                {h[4], h[5], h[6], h[7]},
                {start[0], start[1], start[2], start[3]},
                {start[4] ^ bytes, start[5], ~start[6], start[7]}};

#pragma GCC unroll 12
    for (size_t round = 0; round < ROUNDS; round++) {
        const uint8_t *s = sigma[round % 10];
        mix_rows(v, (row){m[s[0]], m[s[2]], m[s[4]], m[s[6]]}, 32, 24);
        mix_rows(v, (row){m[s[1]], m[s[3]], m[s[5]], m[s[7]]}, 16, 63);
        v[0] = TURNED(v[0], 3), v[2] = TURNED(v[2], 1), v[3] = TURNED(v[3], 2);
        mix_rows(v, (row){m[s[14]], m[s[8]], m[s[10]], m[s[12]]}, 32, 24);
        mix_rows(v, (row){m[s[15]], m[s[9]], m[s[11]], m[s[13]]}, 16, 63);
        v[0] = TURNED(v[0], 1), v[2] = TURNED(v[2], 3), v[3] = TURNED(v[3], 2);
    }
    first ^= v[0] ^ v[2];
    memcpy(digest, &first, BLAKE2B_DIGEST);
}
#endif

void blake2b(const uint64_t *message, size_t size, void *digest)
{
    uint64_t h[8];

    memcpy(h, start, sizeof h);
    h[0] ^= 0x01010000 | BLAKE2B_DIGEST; /* A depth and a fan-out of 1. */
#ifdef __x86_64__
    if (size <= BLAKE2B_BLOCK && __builtin_cpu_supports("avx512vl")) {
        digest_by_rows(h, message, size, digest);
        return;
    }
#endif
    for (size_t end = BLAKE2B_BLOCK; end < size; end += BLAKE2B_BLOCK, message += 16)
        compress(h, message, end, false);
    compress(h, message, size, true);
    memcpy(digest, h, BLAKE2B_DIGEST);
}
