/*
 * The choice of schubfach.c, for a vector of values at a time. A file for each instruction set
 * defines INLINE, LANES, `reals`, `words` and the operations that need intrinsics, and includes
 * this. Of those, multiply_halves multiplies the low 32 bits of each word, multiply_shorts_high
 * gives the upper 16 bits of each 16-bit product, and bytes_in_use counts up to the highest byte
 * that is not 0.
 *
 * For v = c * 2^q from 2^-14 up to where q is 0, the scale 10^-k is itself a double, so a product
 * and a fused multiply-add give v * 10^-k exactly, and no table of long powers is needed. There the
 * ends of the interval are never multiples of 10^(k+1), and powers of two need no special care.
 * Values outside that range go to the scalar code.
 */
#ifndef ENCODE_SCHUBFACH_VECTOR_H
#define ENCODE_SCHUBFACH_VECTOR_H

#include "encode/digits.h"
#include "encode/schubfach.h"

typedef uint16_t shorts __attribute__((vector_size(sizeof(words))));

/* The nine upper and eight lower digits of a 17-digit number, and the exponent of the first. */
typedef struct decimals {
    reals upper, lower;
    words exponent;
} decimals;

typedef struct scaling {
    words k;
    reals scale; /* 10^-k */
    reals reach; /* 2^(q-1) * 10^-k, half the interval: from 0.5 to below 5. */
} scaling;

INLINE reals size_of(reals x)
{
    return (reals)((words)x & INT64_MAX);
}

/* For whole x from 0 to below 2^52. */
INLINE words to_words(reals x)
{
    return (words)(x + 0x1p52) & ((UINT64_C(1) << 52) - 1);
}

/* floor(x / 10^8) for whole x below 10^10; the half keeps rounding from crossing a whole number. */
INLINE reals groups_in(reals x)
{
    return round_down(multiply_add(x, all(1e-8), all(0.5e-8)));
}

INLINE reals less_groups(reals x, reals groups)
{
    return multiply_add(groups, all(-1e8), x);
}

INLINE scaling scaling_of(reals size, unsigned fraction_bits)
{
    words minus_q = (1023 + fraction_bits) - ((words)size >> 52);
    words minus_k =
        (multiply_halves(minus_q, SCHUBFACH_LOG10_2) + ((1 << SCHUBFACH_LOG_BITS) - 1)) >>
        SCHUBFACH_LOG_BITS;
    reals scale = power_of_ten(minus_k);
    return (scaling){-minus_k, scale, scale * (reals)((1022 - minus_q) << 52)};
}

/* The multiple of ten within `reach` of the exact sum x + error, or else its nearest integer. */
INLINE reals choose(reals x, reals error, reals reach)
{
    reals tens = round_to_even((x + error) * 0.1) * 10;
    reals beyond = (x - tens) + error; /* Exact: it is below 8, with at most 46 bits of fraction. */
    return tens + if_less(reach, size_of(beyond), round_to_even(beyond), all(0));
}

/* Appends a zero where x < bound. */
INLINE decimals widen(decimals number, reals x, double bound)
{
    reals factor = if_less(x, all(bound), all(10), all(1));
    /* The exponent field of 10 starts with a one, and that of 1 with a zero. */
    return (decimals){number.upper * factor, number.lower * factor,
                      number.exponent - ((words)factor >> 62)};
}

INLINE decimals decimals_f64(reals size, scaling by)
{
    reals product = size * by.scale, error = multiply_add(size, by.scale, -product);
    reals upper = round_to_even(product * 1e-8);
    /* `lower` may be negative until the carry below. */
    decimals number = {upper, choose(less_groups(product, upper), error, by.reach), by.k + 16};
    number = widen(number, multiply_add(upper - 1e8, all(1e8), number.lower), 0);
    reals carry = groups_in(number.lower);
    return (decimals){number.upper + carry, less_groups(number.lower, carry), number.exponent};
}

INLINE decimals decimals_f32(reals size, scaling by)
{
    decimals number = {choose(size * by.scale, all(0), by.reach), all(0), by.k + 8};
    number = widen(number, number.upper, 1e8);
    return widen(number, number.upper, 1e8);
}

/* digits_spread in each lane. */
INLINE words spread(reals group)
{
    words value = to_words(group), high = multiply_halves(value, 109951163) >> 40;
    shorts fours = (shorts)(high | (value - multiply_halves(high, 10000)) << 32);
    shorts hundreds = (shorts)multiply_shorts_high((words)fours, 5243) >> 3;
    shorts twos = hundreds | (shorts)((words)(fours - hundreds * 100) << 16);
    shorts tens = (shorts)multiply_shorts_high((words)twos, 6554);
    return (words)((twos << 8) - tens * ((10 << 8) - 1));
}

INLINE void store(decimal_batch *batch, size_t index, reals values, decimals number)
{
    reals first = groups_in(number.upper);
    words middle = spread(less_groups(number.upper, first)), low = spread(number.lower);
    words count = 1 + bytes_in_use(low) + bytes_in_use(middle | (words)(low != 0));
    words heads =
        (to_words(first) + '0') | (words)values >> 63 << 8 | count << 16 | number.exponent << 32;
    memcpy(&batch->heads[index], &heads, sizeof heads);
    store_pairs((words *)&batch->rests[index], middle | DIGITS_ASCII, low | DIGITS_ASCII);
}

/* The values are doubles, or else floats. */
INLINE void find(decimal_batch *batch, const void *values, size_t count, bool doubles)
{
    const double *f64 = values;
    const float *f32 = values;
    size_t vectors = count / LANES;
    uint64_t others = ((UINT64_C(1) << count % LANES) - 1) << vectors * LANES % DECIMAL_BATCH;
    reals x[DECIMAL_BATCH / LANES];
    decimals numbers[DECIMAL_BATCH / LANES];
    /* Two short loops let the processor overlap more vectors than one long one would. */
    for (size_t i = 0; i < vectors; i++) {
        x[i] = doubles ? load_doubles(f64 + i * LANES) : load_floats(f32 + i * LANES);
        reals size = size_of(x[i]);
        scaling by = scaling_of(size, doubles ? 52 : 23);
        numbers[i] = doubles ? decimals_f64(size, by) : decimals_f32(size, by);
        others |= lanes_outside(size, 0x1p-14, doubles ? 0x1p53 : 0x1p24) << i * LANES;
    }
    for (size_t i = 0; i < vectors; i++)
        store(batch, i * LANES, x[i], numbers[i]);
    for (; others; others &= others - 1) {
        size_t i = (size_t)__builtin_ctzll(others);
        if (doubles)
            decimal_find_f64(batch, i, f64[i]);
        else
            decimal_find_f32(batch, i, f32[i]);
    }
}

#endif
