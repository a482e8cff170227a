/* After Lemire, "Number parsing at a gigabyte per second" (2021). strtod is several times slower.
 */
#include "text/plain.h"

#include "text/digits.h"
#include "text/powers_of_ten.h"

/* 10^19 < 2^64, and 10^18 < 2^63. */
enum { MAX_DIGITS = 19, MAX_SIGNED_DIGITS = 18, MAX_EXPONENT_DIGITS = 3 };

/* The value of eight digits, one in each byte, in reading order. It undoes digits_spread. */
static uint64_t gather(uint64_t digits)
{
    digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
    digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFF;
    return (digits * 10000 + (digits >> 32)) & 0xFFFFFFFF;
}

/* Appends the digits that start `text` to `value`, which may wrap, and counts them. */
static inline size_t take_digits(span *text, uint64_t *value)
{
    size_t count = 0;
    for (uint64_t word; count + 8 <= text->length; count += 8) {
        memcpy(&word, text->start + count, 8);
        word ^= DIGITS_ASCII;
        /* Adding 0x76 sets the top bit of a byte above 9. */
        if ((word | (word + 0x7676767676767676)) & 0x8080808080808080)
            break;
        *value = *value * DIGITS_BASE + gather(word);
    }
    for (; span_digit_at(*text, count); count++)
        *value = *value * 10 + (uint64_t)(text->start[count] - '0');
    *text = span_after(*text, count);
    return count;
}

static bool take_exponent(span *text, int64_t *exponent)
{
    if (!span_take(text, "e") && !span_take(text, "E"))
        return true;
    bool negative = !span_take(text, "+") && span_take(text, "-");
    uint64_t size = 0;
    size_t count = take_digits(text, &size);
    if (!count || count > MAX_EXPONENT_DIGITS)
        return false;
    *exponent += negative ? -(int64_t)size : (int64_t)size;
    return true;
}

/*
 * The double nearest to digits * 10^exponent. The leading 128 bits of the product are within 1 of
 * the truth, so they decide the rounding unless they lie that near to a midpoint.
 */
static bool nearest(uint64_t digits, int64_t exponent, double *value)
{
    typedef unsigned __int128 wide;
    /* In this range every result is a normal double. */
    if (exponent < POWERS_OF_TEN_LEAST || exponent > __DBL_MAX_10_EXP__ - MAX_DIGITS)
        return false;
    const power_of_ten *power = &powers_of_ten[exponent - POWERS_OF_TEN_LEAST];
    int zeros = __builtin_clzll(digits);
    digits <<= zeros;
    wide product = (wide)digits * power->high + ((wide)digits * power->low >> 64);
    int spare = 128 - __DBL_MANT_DIG__ - !(product >> 127);
    wide half = (wide)1 << (spare - 1), rest = product & (2 * half - 1);
    if (rest - (half - 1) <= 2)
        return false;
    uint64_t mantissa = (uint64_t)(product >> spare) + (rest > half);
    /* 217706 / 2^16 is log2(10). The mantissa's leading 1 adds itself to the biased exponent. */
    int64_t scale = (exponent * 217706 >> 16) - 63 - zeros + spare;
    uint64_t bits = ((uint64_t)(scale + 1074) << 52) + mantissa;
    memcpy(value, &bits, sizeof bits);
    return true;
}

bool plain_read_real(span text, double *value)
{
    bool negative = span_take(&text, "-");
    uint64_t digits = 0;
    size_t count = take_digits(&text, &digits);
    if (!count || count > MAX_DIGITS)
        return false;
    int64_t exponent = 0;
    if (span_take(&text, ".")) {
        size_t before = text.length;
        if (!digits)
            for (count = 0; span_take(&text, "0");)
                continue;
        count += take_digits(&text, &digits);
        exponent = -(int64_t)(before - text.length);
    }
    if (count > MAX_DIGITS || !take_exponent(&text, &exponent) || text.length)
        return false;
    double size = 0;
    if (digits && !nearest(digits, exponent, &size))
        return false;
    *value = negative ? -size : size;
    return true;
}

bool plain_read_whole(span text, int64_t *value)
{
    bool negative = span_take(&text, "-");
    uint64_t digits = 0;
    size_t count = take_digits(&text, &digits);
    if (!count || count > MAX_SIGNED_DIGITS || text.length)
        return false;
    *value = negative ? -(int64_t)digits : (int64_t)digits;
    return true;
}
