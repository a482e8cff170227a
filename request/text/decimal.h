/*
 * Finite floating-point values as the shortest decimals that read back to the same bits; among
 * those the closest, and of two equally close the even one. So every path finds the same digits.
 *
 * The work has two passes over a batch, finding digits and laying them out, so that the first can
 * use vectors. libc has no such conversion, and printf's %.17g takes some 30 times as long.
 */
#ifndef TEXT_DECIMAL_H
#define TEXT_DECIMAL_H

#include "variate.h"

enum {
    DECIMAL_BATCH = 64,
    DECIMAL_LONGEST = sizeof "-1.2345678901234567e-308" - 1,
    DECIMAL_SLACK = 32, /* How far past its end decimal_write may overwrite. */
};

/* The number first.rest * 10^exponent. Eight bytes, so that a vector lane holds one. */
typedef struct decimal_head {
    char first;
    bool negative;
    uint16_t count; /* Of digits, without trailing zeros: 1 to 17. */
    int32_t exponent;
} decimal_head;

typedef char decimal_rest __attribute__((vector_size(16)));

typedef struct decimal_batch {
    _Alignas(64) decimal_head heads[DECIMAL_BATCH];
    decimal_rest rests[DECIMAL_BATCH];
} decimal_batch;

/*
 * Writes places `from` to `to` - 1, each with `separator` after it, and returns the end. From 1e-4
 * to below 1e16 the form is 0.001 or 12.0, and outside it 1.5e-7 or 1e16.
 */
char *decimal_write(char *out, const decimal_batch *batch, size_t from, size_t to, char separator);

#endif
