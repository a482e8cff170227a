/*
 * Shortest digits by Raffaello Giulietti's "The Schubfach way to render doubles".
 *
 * The reals that round to v = c * 2^q form an interval. Take k so that its width lies in
 * [10^k, 10^(k+1)). Then it holds at most one multiple of 10^(k+1), which if present is the
 * shortest decimal; and at least one of the two multiples of 10^k around v.
 */
#include "text/schubfach.h"

#include "text/digits.h"
#include "text/number.h"
#include "text/powers_of_ten.h"

typedef struct scaled {
    uint64_t digits;
    int exponent;
} scaled;

/*
 * The whole part of g * x / 2^128, made odd if a fraction was cut off, so that it compares with
 * even numbers as the exact product does. The rounding of g adds at most 1 to `fraction`.
 */
static inline uint64_t round_to_odd(power_of_ten g, uint64_t x)
{
    uint128 product = (uint128)g.high * x;
    uint64_t whole = (uint64_t)(product >> 64), fraction = (uint64_t)product;
    /* The powers up to 10^27, which everyday values need, have no low half. */
    if (__builtin_expect(g.low != 0, 0))
        whole += __builtin_add_overflow(fraction, (uint64_t)((uint128)g.low * x >> 64), &fraction);
    return whole | (fraction > 1);
}

/* `lopsided`: v is a power of two, and its lower neighbour is half as far as its upper. */
static inline scaled shortest(uint64_t c, int q, bool lopsided)
{
    int k = (q * SCHUBFACH_LOG10_2 - (lopsided ? SCHUBFACH_LOG10_4_3 : 0)) >> SCHUBFACH_LOG_BITS;
    int h = q + ((-k * 1741647) >> 19) + 1; /* The middle term is floor(log2(10^-k)). */
    power_of_ten g = powers_of_ten[-k - POWERS_OF_TEN_LEAST];

    /* In units of 10^k / 4. The ends belong to the interval only when c is even. */
    uint64_t v = round_to_odd(g, 4 * c << h);
    uint64_t lower = round_to_odd(g, (4 * c - 2 + lopsided) << h) + (c & 1);
    uint64_t upper = round_to_odd(g, (4 * c + 2) << h) - (c & 1);

    uint64_t s = v / 4;
    uint64_t closest = (v + 1 + (s & 1)) / 4;
    if (lopsided && 4 * s < lower)
        closest = s + 1;
    uint64_t tens = upper / 40 * 10;
    /* A mask, since a branch here would be a coin toss. */
    uint64_t shorter = -(uint64_t)(4 * tens >= lower);
    return (scaled){(tens & shorter) | (closest & ~shorter), k};
}

/* Pads `number` with zeros to 17 digits. */
static inline scaled widen(scaled number)
{
    while (__builtin_expect(number.digits < 1000000000000000, 0))
        number = (scaled){number.digits * 10, number.exponent - 1};
    bool narrow = number.digits < 10000000000000000;
    return (scaled){number.digits * (1 + 9 * (uint64_t)narrow), number.exponent - narrow};
}

/* `number` has 17 digits, or is 0. */
static inline void store(decimal_batch *batch, size_t index, bool negative, scaled number)
{
    typedef uint64_t pair __attribute__((vector_size(16)));
    uint32_t upper = (uint32_t)(number.digits / DIGITS_BASE);
    uint64_t middle = digits_spread(upper % DIGITS_BASE);
    uint64_t low = digits_spread((uint32_t)(number.digits - (uint64_t)upper * DIGITS_BASE));
    /* A digit leaves the top of its byte free, so the shift loses nothing. */
    uint64_t last = low | (middle & -(uint64_t)!low);
    int top_bit = 63 - __builtin_clzll(last << 1 | 1);
    batch->heads[index] = (decimal_head){
        .first = (char)('0' + upper / DIGITS_BASE),
        .negative = negative,
        .count = (uint16_t)(1 + 8 * (low != 0) + (top_bit + 7) / 8),
        .exponent = number.exponent + 16,
    };
    batch->rests[index] = (decimal_rest)((pair){middle, low} | DIGITS_ASCII);
}

/* `bits` is an IEEE value without its sign, and not 0; `least_q` is q of the subnormals. */
static inline scaled shortest_of_bits(uint64_t bits, int fraction_bits, int least_q)
{
    uint64_t hidden = UINT64_C(1) << fraction_bits, fraction = bits & (hidden - 1);
    int biased = (int)(bits >> fraction_bits);
    if (__builtin_expect(!biased || !fraction, 0))
        return biased ? shortest(hidden, least_q + biased - 1, biased > 1)
                      : shortest(fraction, least_q, false);
    return shortest(hidden | fraction, least_q + biased - 1, false);
}

static const scaled zero = {0, -16};

static inline scaled scale_f64(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits &= INT64_MAX;
    return bits ? widen(shortest_of_bits(bits, 52, -1074)) : zero;
}

static inline scaled scale_f32(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits &= INT32_MAX;
    if (!bits)
        return zero;
    /* A normal float has 7 to 9 digits here. */
    scaled number = shortest_of_bits(bits, 23, -149);
    bool narrow = number.digits < 10000000;
    return widen((scaled){number.digits * DIGITS_BASE * (1 + 9 * (uint64_t)narrow),
                          number.exponent - 8 - narrow});
}

void schubfach_find_f64(decimal_batch *batch, size_t index, double value)
{
    store(batch, index, __builtin_signbit(value), scale_f64(value));
}

void schubfach_find_f32(decimal_batch *batch, size_t index, float value)
{
    store(batch, index, __builtin_signbit(value), scale_f32(value));
}

/* Two short loops let the processor overlap more values than one long one would. */
__attribute__((flatten)) static void find_f64(decimal_batch *batch, const void *values,
                                              size_t count)
{
    const double *reals = values;
    scaled numbers[DECIMAL_BATCH];
    for (size_t i = 0; i < count; i++)
        numbers[i] = scale_f64(reals[i]);
    for (size_t i = 0; i < count; i++)
        store(batch, i, __builtin_signbit(reals[i]), numbers[i]);
}

__attribute__((flatten)) static void find_f32(decimal_batch *batch, const void *values,
                                              size_t count)
{
    const float *reals = values;
    scaled numbers[DECIMAL_BATCH];
    for (size_t i = 0; i < count; i++)
        numbers[i] = scale_f32(reals[i]);
    for (size_t i = 0; i < count; i++)
        store(batch, i, __builtin_signbit(reals[i]), numbers[i]);
}

const schubfach_finders schubfach_scalar = {find_f64, find_f32};
