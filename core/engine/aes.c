/*
 * AES-128 by table (Daemen and Rijmen, "The design of Rijndael", section 4.2). Seeds are public, so
 * it does not matter that the time of a lookup may depend on the key.
 *
 * A column of the state is a 32-bit word, with row 0 in its low byte.
 */
#include "engine/aes.h"

#include <string.h>

/* The product with x in Rijndael's field. */
#define TWICE(s) ((s) << 1 ^ ((s) >> 7) * 0x11bu)

/* What MixColumns makes of s in row 0: the column (2s, s, s, 3s). */
#define MIXED(s) (TWICE(s) * 0x01000001u ^ (s)*0x01010100u)
#define EIGHT(a, b, c, d, e, f, g, h)                                                              \
    MIXED(a), MIXED(b), MIXED(c), MIXED(d), MIXED(e), MIXED(f), MIXED(g), MIXED(h)

/* The S-box of FIPS 197, with each entry mixed. */
static const uint32_t mixed[256] = {
    EIGHT(0x63, 0x7c, 0x77, 0x7b, 0xf2, 0x6b, 0x6f, 0xc5),
    EIGHT(0x30, 0x01, 0x67, 0x2b, 0xfe, 0xd7, 0xab, 0x76),
    EIGHT(0xca, 0x82, 0xc9, 0x7d, 0xfa, 0x59, 0x47, 0xf0),
    EIGHT(0xad, 0xd4, 0xa2, 0xaf, 0x9c, 0xa4, 0x72, 0xc0),
    EIGHT(0xb7, 0xfd, 0x93, 0x26, 0x36, 0x3f, 0xf7, 0xcc),
    EIGHT(0x34, 0xa5, 0xe5, 0xf1, 0x71, 0xd8, 0x31, 0x15),
    EIGHT(0x04, 0xc7, 0x23, 0xc3, 0x18, 0x96, 0x05, 0x9a),
    EIGHT(0x07, 0x12, 0x80, 0xe2, 0xeb, 0x27, 0xb2, 0x75),
    EIGHT(0x09, 0x83, 0x2c, 0x1a, 0x1b, 0x6e, 0x5a, 0xa0),
    EIGHT(0x52, 0x3b, 0xd6, 0xb3, 0x29, 0xe3, 0x2f, 0x84),
    EIGHT(0x53, 0xd1, 0x00, 0xed, 0x20, 0xfc, 0xb1, 0x5b),
    EIGHT(0x6a, 0xcb, 0xbe, 0x39, 0x4a, 0x4c, 0x58, 0xcf),
    EIGHT(0xd0, 0xef, 0xaa, 0xfb, 0x43, 0x4d, 0x33, 0x85),
    EIGHT(0x45, 0xf9, 0x02, 0x7f, 0x50, 0x3c, 0x9f, 0xa8),
    EIGHT(0x51, 0xa3, 0x40, 0x8f, 0x92, 0x9d, 0x38, 0xf5),
    EIGHT(0xbc, 0xb6, 0xda, 0x21, 0x10, 0xff, 0xf3, 0xd2),
    EIGHT(0xcd, 0x0c, 0x13, 0xec, 0x5f, 0x97, 0x44, 0x17),
    EIGHT(0xc4, 0xa7, 0x7e, 0x3d, 0x64, 0x5d, 0x19, 0x73),
    EIGHT(0x60, 0x81, 0x4f, 0xdc, 0x22, 0x2a, 0x90, 0x88),
    EIGHT(0x46, 0xee, 0xb8, 0x14, 0xde, 0x5e, 0x0b, 0xdb),
    EIGHT(0xe0, 0x32, 0x3a, 0x0a, 0x49, 0x06, 0x24, 0x5c),
    EIGHT(0xc2, 0xd3, 0xac, 0x62, 0x91, 0x95, 0xe4, 0x79),
    EIGHT(0xe7, 0xc8, 0x37, 0x6d, 0x8d, 0xd5, 0x4e, 0xa9),
    EIGHT(0x6c, 0x56, 0xf4, 0xea, 0x65, 0x7a, 0xae, 0x08),
    EIGHT(0xba, 0x78, 0x25, 0x2e, 0x1c, 0xa6, 0xb4, 0xc6),
    EIGHT(0xe8, 0xdd, 0x74, 0x1f, 0x4b, 0xbd, 0x8b, 0x8a),
    EIGHT(0x70, 0x3e, 0xb5, 0x66, 0x48, 0x03, 0xf6, 0x0e),
    EIGHT(0x61, 0x35, 0x57, 0xb9, 0x86, 0xc1, 0x1d, 0x9e),
    EIGHT(0xe1, 0xf8, 0x98, 0x11, 0x69, 0xd9, 0x8e, 0x94),
    EIGHT(0x9b, 0x1e, 0x87, 0xe9, 0xce, 0x55, 0x28, 0xdf),
    EIGHT(0x8c, 0xa1, 0x89, 0x0d, 0xbf, 0xe6, 0x42, 0x68),
    EIGHT(0x41, 0x99, 0x2d, 0x0f, 0xb0, 0x54, 0xbb, 0x16),
};

static inline uint32_t rotate(uint32_t column, unsigned rows)
{
    return column << 8 * rows | column >> (32 - 8 * rows) % 32;
}

/* What one byte of a column gives to a column of the next round. */
static inline uint32_t share(uint32_t column, unsigned row, bool mix)
{
    uint32_t entry = mixed[column >> 8 * row & 0xff];
    return rotate(mix ? entry : entry >> 8 & 0xff, row);
}

/* SubBytes and then MixColumns, of row 0 of a, row 1 of b, row 2 of c and row 3 of d. */
static inline uint32_t substitute(uint32_t a, uint32_t b, uint32_t c, uint32_t d, bool mix)
{
    return share(a, 0, mix) ^ share(b, 1, mix) ^ share(c, 2, mix) ^ share(d, 3, mix);
}

void aes_expand(struct key *key)
{
    uint32_t constant = 1;

    memcpy(key->round_keys[0], key->digest, sizeof key->round_keys[0]);
    for (size_t round = 1; round <= AES_ROUNDS; round++, constant = TWICE(constant)) {
        const uint32_t *before = key->round_keys[round - 1];
        uint32_t word = rotate(before[3], 3);

        word = substitute(word, word, word, word, false) ^ constant;
        for (size_t i = 0; i < 4; i++) {
            word ^= before[i];
            key->round_keys[round][i] = word;
        }
    }
}

static inline void one_round(uint32_t s[4], const uint32_t key[4], bool mix)
{
    uint32_t a = s[0], b = s[1], c = s[2], d = s[3];

    s[0] = substitute(a, b, c, d, mix) ^ key[0];
    s[1] = substitute(b, c, d, a, mix) ^ key[1];
    s[2] = substitute(c, d, a, b, mix) ^ key[2];
    s[3] = substitute(d, a, b, c, mix) ^ key[3];
}

static void make_pair(const struct key *key, uint64_t address, uint64_t j, uint64_t *even,
                      uint64_t *odd)
{
    uint32_t s[4] = {(uint32_t)j, (uint32_t)(j >> 32), (uint32_t)address,
                     (uint32_t)(address >> 32)};

    for (size_t i = 0; i < 4; i++)
        s[i] ^= key->round_keys[0][i];
    for (size_t round = 1; round < AES_ROUNDS; round++)
        one_round(s, key->round_keys[round], true);
    one_round(s, key->round_keys[AES_ROUNDS], false);
    *even = s[0] | (uint64_t)s[1] << 32;
    *odd = s[2] | (uint64_t)s[3] << 32;
}

static void make_draws(const struct key *key, uint64_t address, uint64_t first, size_t count,
                       uint64_t *draws)
{
    for (size_t i = 0; i < count; i += 2)
        make_pair(key, address, (first + i) / 2, draws + i, draws + i + 1);
}

static void make_pairs(const struct key *key, uint64_t address, uint64_t first, size_t count,
                       uint64_t *even, uint64_t *odd)
{
    for (size_t i = 0; i < count; i++)
        make_pair(key, address, first + i, even + i, odd + i);
}

static void make_pairs_at(const struct key *key, uint64_t address, const uint64_t *which,
                          size_t count, uint64_t *even, uint64_t *odd)
{
    for (size_t i = 0; i < count; i++)
        make_pair(key, address, which[i], even + i, odd + i);
}

static void make_pairs_across(const struct key *key, const uint64_t *addresses, uint64_t pair,
                              size_t count, uint64_t *even, uint64_t *odd)
{
    for (size_t i = 0; i < count; i++)
        make_pair(key, addresses[i], pair, even + i, odd + i);
}

const struct engine aes_plain_engine = {.expand = aes_expand,
                                        .draws = make_draws,
                                        .pairs = make_pairs,
                                        .pairs_at = make_pairs_at,
                                        .pairs_across = make_pairs_across};
