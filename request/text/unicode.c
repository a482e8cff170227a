#include "text/unicode.h"

enum { REPLACEMENT = 0xFFFD, BYTE_ORDER_MARK = 0xFEFF };

static bool is_character(uint32_t code)
{
    return code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF);
}

static size_t encoded_length(uint32_t code)
{
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

size_t unicode_read(span text, uint32_t *code)
{
    if (!text.length)
        return 0;
    const unsigned char *bytes = (const unsigned char *)text.start;
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    size_t length = *code < 0xE0 ? 2 : *code < 0xF0 ? 3 : 4;
    if (*code < 0xC0 || *code >= 0xF8 || length > text.length)
        return 0;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    return is_character(*code) && encoded_length(*code) == length ? length : 0;
}

size_t unicode_write(char *out, uint32_t code)
{
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (!is_character(code))
        code = REPLACEMENT;
    size_t length = encoded_length(code);
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(leads[length] | code);
    return length;
}

uint32_t unicode_pair(uint32_t high, uint32_t low)
{
    if (high - 0xD800 >= 0x400 || low - 0xDC00 >= 0x400)
        return 0;
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

/* A unit that the end of the text cuts short counts as U+FFFD. */
static uint32_t unit_at(span text, size_t at, unicode_encoding encoding)
{
    if (at + encoding.unit > text.length)
        return REPLACEMENT;
    uint32_t code = 0;
    for (size_t i = 0; i < encoding.unit; i++) {
        size_t byte = encoding.big_endian ? i : encoding.unit - 1 - i;
        code = code << 8 | (unsigned char)text.start[at + byte];
    }
    return code;
}

unicode_encoding unicode_detect(span text)
{
    static const unicode_encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        uint32_t first = unit_at(text, 0, wide[i]);
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
            return wide[i];
    }
    return (unicode_encoding){1, false};
}

size_t unicode_convert(span text, unicode_encoding encoding, char *out)
{
    char unwanted[4];
    size_t length = 0;
    for (size_t at = 0; at < text.length; at += encoding.unit) {
        uint32_t code = unit_at(text, at, encoding);
        if (!is_character(code)) {
            code = unicode_pair(code, unit_at(text, at + encoding.unit, encoding));
            at += code ? encoding.unit : 0;
            code = code ? code : REPLACEMENT;
        }
        length += unicode_write(out ? out + length : unwanted, code);
    }
    return length;
}

static uint32_t from_windows(unsigned char byte)
{
    static const uint16_t codes[0x20] = {
        [0x02] = 0x201A, [0x04] = 0x201E, [0x0A] = 0x160,  [0x0C] = 0x152,  [0x0E] = 0x17D,
        [0x11] = 0x2018, [0x12] = 0x2019, [0x13] = 0x201C, [0x14] = 0x201D, [0x16] = 0x2013,
        [0x18] = 0x2DC,  [0x1A] = 0x161,  [0x1C] = 0x153,  [0x1E] = 0x17E,  [0x1F] = 0x178};
    return byte >= 0xA0 ? byte : codes[byte - 0x80] ? codes[byte - 0x80] : REPLACEMENT;
}

size_t unicode_mend(span text, char *out)
{
    char unwanted[4];
    size_t length = 0;
    while (text.length) {
        uint32_t code;
        size_t read = unicode_read(text, &code);
        length += unicode_write(out ? out + length : unwanted,
                                read ? code : from_windows((unsigned char)text.start[0]));
        text = span_after(text, read ? read : 1);
    }
    return length;
}
