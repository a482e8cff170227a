#include "text/quote.h"

#include <stdio.h>

#include "text/unicode.h"

/* Controls, and the characters that are invisible, break a line or reorder what follows. */
static bool is_unprintable(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code <= 0xA0) || code == 0xAD || code == 0xFEFF ||
           (code >= 0x200B && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2060 && code <= 0x206F);
}

quotation quote(span text)
{
    quotation quoted;
    char *out = quoted.text;
    const char *last = out + sizeof quoted.text - sizeof "\\xNN...";
    while (text.length && out <= last) {
        uint32_t code;
        size_t length = unicode_read(text, &code);
        if (length && !is_unprintable(code)) {
            out = span_copy(out, (span){text.start, length});
        } else {
            out += snprintf(out, sizeof "\\xNN", "\\x%02X", (unsigned char)text.start[0]);
            length = 1;
        }
        text = span_after(text, length);
    }
    stpcpy(out, text.length ? "..." : "");
    return quoted;
}
