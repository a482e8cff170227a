/* Whole numbers as decimal digits, eight at a time and without branches. */
#ifndef TEXT_DIGITS_H
#define TEXT_DIGITS_H

#include <stdint.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the encoders assume little-endian");

#define DIGITS_ASCII UINT64_C(0x3030303030303030)

/* A writer may overwrite this many bytes past the end that it returns. */
enum { DIGITS_SLACK = 8, DIGITS_BASE = 100000000 };

/*
 * The eight digits of `value` < 10^8, one in each byte, in reading order. Each step halves every
 * group x into its quotient q and remainder: (x << w) - q * ((divisor << w) - 1) is
 * q + (x - q * divisor << w).
 */
static inline uint64_t digits_spread(uint32_t value)
{
    uint64_t fours = ((uint64_t)value << 32) - value / 10000 * ((UINT64_C(10000) << 32) - 1);
    uint64_t twos = (fours << 16) - (fours * 5243 >> 19 & 0x7F0000007F) * ((100 << 16) - 1);
    return (twos << 8) - (twos * 103 >> 10 & 0x000F000F000F000F) * ((10 << 8) - 1);
}

/* Eight digits, with leading zeros. */
static inline char *digits_write_group(char *out, uint64_t value)
{
    uint64_t text = digits_spread((uint32_t)value) | DIGITS_ASCII;
    memcpy(out, &text, 8);
    return out + 8;
}

/* `value` < 10^8, without leading zeros. */
static inline char *digits_write_short(char *out, uint64_t value)
{
    uint64_t digits = digits_spread((uint32_t)value);
    unsigned zeros = (unsigned)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
    uint64_t text = (digits | DIGITS_ASCII) >> 8 * zeros;
    memcpy(out, &text, 8);
    return out + 8 - zeros;
}

static inline char *digits_write_unsigned(char *out, uint64_t value)
{
    if (value < DIGITS_BASE)
        return digits_write_short(out, value);
    uint64_t upper = value / DIGITS_BASE;
    if (upper < DIGITS_BASE)
        out = digits_write_short(out, upper);
    else
        out = digits_write_group(digits_write_short(out, upper / DIGITS_BASE), upper % DIGITS_BASE);
    return digits_write_group(out, value % DIGITS_BASE);
}

static inline char *digits_write_signed(char *out, int64_t value)
{
    *out = '-';
    return digits_write_unsigned(out + (value < 0), value < 0 ? -(uint64_t)value : (uint64_t)value);
}

#endif
