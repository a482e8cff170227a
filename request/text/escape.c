#include "text/escape.h"

#include "text/number.h"
#include "text/unicode.h"

/* Takes `prefix` and `digits` hexadecimal digits, or nothing. */
static bool take_hex(span *text, const char *prefix, size_t digits, uint32_t *value)
{
    span rest = *text;
    if (!span_take(&rest, prefix) || rest.length < digits)
        return false;
    *value = 0;
    for (size_t i = 0; i < digits; i++) {
        int digit = number_hex_digit(rest.start[i]);
        if (digit < 0)
            return false;
        *value = *value << 4 | (uint32_t)digit;
    }
    *text = span_after(rest, digits);
    return true;
}

span escape_decode_url(span text, char *out)
{
    size_t length = 0;
    while (text.length) {
        uint32_t byte = (unsigned char)text.start[0];
        uint32_t escaped;
        if (byte == '%' && take_hex(&text, "%", 2, &escaped)) {
            out[length++] = (char)escaped;
        } else {
            out[length++] = (char)(byte == '+' ? ' ' : byte);
            text = span_after(text, 1);
        }
    }
    return (span){out, length};
}

bool escape_take_json(span *text, uint32_t *code)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter =
        text->length > 1 ? memchr(letters, text->start[1], sizeof letters - 1) : NULL;
    if (letter) {
        *code = (uint32_t)meanings[letter - letters];
        *text = span_after(*text, 2);
        return true;
    }
    if (!take_hex(text, "\\u", 4, code))
        return false;
    span rest = *text;
    uint32_t low;
    if (take_hex(&rest, "\\u", 4, &low) && unicode_pair(*code, low)) {
        *code = unicode_pair(*code, low);
        *text = rest;
    }
    return true;
}

span escape_decode_json(span text, char *out)
{
    size_t length = 0;
    while (text.length) {
        uint32_t code;
        if (text.start[0] == '\\' && escape_take_json(&text, &code)) {
            length += unicode_write(out + length, code);
        } else {
            out[length++] = text.start[0];
            text = span_after(text, 1);
        }
    }
    return (span){out, length};
}
