/*
 * Every spelling is first brought to one form, significant digits times a power of ten. A whole
 * number is made from that with integers, so it never passes through a double.
 */
#include "text/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "text/plain.h"

/* A midpoint between two doubles has at most 768 digits. Of the rest, only "not all 0" counts. */
enum { MAX_DIGITS = 800, MAX_EXPONENT = 99999 };

typedef struct numeral {
    char digits[MAX_DIGITS + sizeof "1e-99999"]; /* The first and the last are not 0. */
    size_t count;
    int64_t exponent;
} numeral;

int number_hex_digit(char character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    int letter = character | 0x20;
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

/* Whether the sign is a minus: ASCII, U+2212, or the en dash that a word processor makes of it. */
static bool take_sign(span *text)
{
    return !span_digit_at(*text, 0) && !span_take(text, "+") &&
           (span_take(text, "-") || span_take(text, "\xE2\x88\x92") ||
            span_take(text, "\xE2\x80\x93"));
}

/* Takes digits, which single underscores may group, and says whether there were any. */
static bool take_digits(span *text, numeral *number, bool fraction)
{
    size_t at = 0, count = number->count;
    int64_t exponent = number->exponent;
    while (span_digit_at(*text, at)) {
        char digit = text->start[at++];
        exponent -= fraction;
        if (count < MAX_DIGITS) {
            number->digits[count] = digit;
            count += count || digit != '0';
        } else {
            exponent++;
            if (digit != '0')
                number->digits[MAX_DIGITS - 1] = '1';
        }
        at += span_digit_at(*text, at + 1) && text->start[at] == '_';
    }
    number->count = count;
    number->exponent = exponent;
    *text = span_after(*text, at);
    return at > 0;
}

static bool read_exponent(span text, int64_t *exponent)
{
    int letter = text.start[0] | 0x20;
    if (letter != 'e' && letter != 'd')
        return false;
    text = span_after(text, 1);
    /* A query turns the plus of 1e+06 into a space. */
    bool negative = !span_take(&text, " ") && take_sign(&text);
    int64_t size = 0;
    size_t at = 0;
    for (; span_digit_at(text, at); at++)
        if (size < INT64_MAX / 100)
            size = 10 * size + (text.start[at] - '0');
    *exponent += negative ? -size : size;
    return at > 0 && at == text.length;
}

static bool read_numeral(span text, numeral *number)
{
    number->count = 0;
    number->exponent = 0;
    bool any = take_digits(&text, number, false);
    if (span_take(&text, "."))
        any |= take_digits(&text, number, true);
    if (!any || (text.length && !read_exponent(text, &number->exponent)))
        return false;
    for (; number->count && number->digits[number->count - 1] == '0'; number->count--)
        number->exponent++;
    if (!number->count)
        number->exponent = 0;
    return true;
}

static number_status malformed(span text)
{
    return span_has(text, ',') ? NUMBER_COMMA : NUMBER_MALFORMED;
}

static bool take_hex_prefix(span *text)
{
    return text->length > 2 && (text->start[1] | 0x20) == 'x' &&
           (span_take(text, "0x") || span_take(text, "0X"));
}

static number_status read_hex(span text, uint128 *value)
{
    number_status status = NUMBER_OK;
    *value = 0;
    for (size_t at = 0; at < text.length; at++) {
        at += at && at + 1 < text.length && text.start[at] == '_';
        int digit = number_hex_digit(text.start[at]);
        if (digit < 0)
            return malformed(text);
        if (*value >> 124)
            status = NUMBER_RANGE;
        *value = *value << 4 | (unsigned)digit;
    }
    return status;
}

static number_status read_whole(span text, bool *negative, uint128 *size)
{
    text = span_trim(text);
    *negative = take_sign(&text);
    if (take_hex_prefix(&text))
        return read_hex(text, size);
    numeral number;
    if (!read_numeral(text, &number))
        return malformed(text);
    if (number.exponent < 0)
        return NUMBER_FRACTION;
    *size = 0;
    for (size_t i = 0; i < number.count + (size_t)number.exponent; i++) {
        unsigned digit = i < number.count ? (unsigned)(number.digits[i] - '0') : 0;
        if (__builtin_mul_overflow(*size, 10U, size) || __builtin_add_overflow(*size, digit, size))
            return NUMBER_RANGE;
    }
    return NUMBER_OK;
}

number_status number_read_unsigned(span text, uint128 most, uint128 *value)
{
    bool negative;
    number_status status = read_whole(text, &negative, value);
    return status == NUMBER_OK && *value > (negative ? 0 : most) ? NUMBER_RANGE : status;
}

number_status number_read_signed(span text, int64_t *value)
{
    if (plain_read_whole(text, value))
        return NUMBER_OK;
    bool negative;
    uint128 size;
    number_status status = read_whole(text, &negative, &size);
    if (status != NUMBER_OK)
        return status;
    if (size > (uint128)INT64_MAX + negative)
        return NUMBER_RANGE;
    *value = (int64_t)(uint64_t)(negative ? -size : size);
    return NUMBER_OK;
}

/* strtod rounds correctly, and sees no decimal point here, so the locale cannot matter. */
static double nearest_double(numeral *number)
{
    if (!number->count)
        return 0;
    char *out = number->digits + number->count;
    *out++ = 'e';
    *out++ = number->exponent < 0 ? '-' : '+';
    int64_t size = imaxabs(number->exponent);
    size = size < MAX_EXPONENT ? size : MAX_EXPONENT;
    for (int place = 4; place >= 0; place--, size /= 10)
        out[place] = (char)('0' + size % 10);
    out[5] = '\0';
    return strtod(number->digits, NULL);
}

number_status number_read_real(span text, double *value)
{
    text = span_trim(text);
    if (plain_read_real(text, value))
        return NUMBER_OK;
    double sign = take_sign(&text) ? -1 : 1;
    if (take_hex_prefix(&text)) {
        uint128 size;
        number_status status = read_hex(text, &size);
        *value = sign * (double)size;
        return status;
    }
    numeral number;
    if (read_numeral(text, &number)) {
        *value = sign * nearest_double(&number);
        return isinf(*value) ? NUMBER_RANGE : NUMBER_OK;
    }
    *value = sign * INFINITY;
    return span_is(text, "inf") || span_is(text, "infinity") ? NUMBER_OK : malformed(text);
}

bool number_may_be_grouped(span text)
{
    text = span_trim(text);
    take_sign(&text);
    span lead = span_split(&text, '.');
    return span_is(text, "000") && lead.length >= 1 && lead.length <= 3 && lead.start[0] != '0';
}

const char *number_fault(number_status status)
{
    static const char *const faults[] = {
        [NUMBER_OK] = "is a number",
        [NUMBER_MALFORMED] = "is not a number",
        [NUMBER_COMMA] = "has a comma (write a point for decimals, and nothing between thousands)",
        [NUMBER_FRACTION] = "is not a whole number",
        [NUMBER_RANGE] = "is out of range",
    };
    return faults[status];
}
