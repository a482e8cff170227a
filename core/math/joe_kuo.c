#include "math/joe_kuo.h"

#include "math/joe_kuo_table.h"

/* Reads `width` bits, fewer than 64, and moves past them. */
static uint64_t take_bits(size_t *position, unsigned width)
{
    const uint64_t *words = joe_kuo_bits + *position / 64;
    unsigned used = *position % 64;

    *position += width;
    return (words[0] >> used | words[1] << 1 << (63 - used)) & ((UINT64_C(1) << width) - 1);
}

/* The degree of a dimension above 0, and where its bits start. */
static unsigned find_dimension(size_t dimension, size_t *position)
{
    size_t before = dimension - 1;

    *position = 0;
    for (unsigned degree = 1;; degree++) {
        size_t count = joe_kuo_counts[degree - 1], bits = (degree - 1) * (degree + 2) / 2;
        if (before < count) {
            *position += before * bits;
            return degree;
        }
        *position += count * bits;
        before -= count;
    }
}

void joe_kuo_directions(size_t dimension, uint64_t directions[SOBOL_BITS])
{
    if (dimension == 0) { /* Van der Corput's sequence: every m[k] is 1. */
        for (unsigned k = 0; k < SOBOL_BITS; k++)
            directions[k] = UINT64_C(1) << (63 - k);
        return;
    }
    size_t position;
    unsigned degree = find_dimension(dimension, &position);
    uint64_t lower_terms = take_bits(&position, degree - 1) << 1 | 1;

    for (unsigned k = 0; k < degree; k++)
        directions[k] = (take_bits(&position, k) << 1 | 1) << (63 - k);

    /* Sobol's recurrence: v[k] is v[k - s] / 2^s, xor v[k - s + j] for each lower term x^j. */
    for (unsigned k = degree; k < SOBOL_BITS; k++) {
        const uint64_t *earlier = directions + k - degree;
        uint64_t next = earlier[0] >> degree;
        for (uint64_t terms = lower_terms; terms; terms &= terms - 1)
            next ^= earlier[__builtin_ctzll(terms)];
        directions[k] = next;
    }
}
