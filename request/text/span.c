#include "text/span.h"

/* No-break space, thin space, zero-width space, narrow no-break space, byte-order mark. */
static const char *const wide_spaces[] = {"\xC2\xA0", "\xE2\x80\x89", "\xE2\x80\x8B",
                                          "\xE2\x80\xAF", "\xEF\xBB\xBF"};

span span_split(span *text, char separator)
{
    const char *found = text->length ? memchr(text->start, separator, text->length) : NULL;
    span before = {text->start, found ? (size_t)(found - text->start) : text->length};
    *text = span_after(*text, before.length + (found != NULL));
    return before;
}

span span_take_line(span *text)
{
    span line = {text->start, 0};
    while (line.length < text->length && line.start[line.length] != '\n' &&
           line.start[line.length] != '\r')
        line.length++;
    *text = span_after(*text, line.length);
    return line;
}

bool span_has_line_end(span text)
{
    return span_has(text, '\n') || span_has(text, '\r');
}

/* The length of the space at the start or the end of `text`, or 0. */
static inline size_t space_at(span text, bool end)
{
    if (!text.length)
        return 0;
    unsigned char edge = (unsigned char)text.start[end ? text.length - 1 : 0];
    if (edge < 0x80)
        return edge == ' ' || (edge >= '\t' && edge <= '\r');
    for (size_t i = 0; i < sizeof wide_spaces / sizeof *wide_spaces; i++) {
        size_t length = strlen(wide_spaces[i]);
        if (length <= text.length &&
            memcmp(text.start + (end ? text.length - length : 0), wide_spaces[i], length) == 0)
            return length;
    }
    return 0;
}

span span_trim_start(span text)
{
    for (size_t length; (length = space_at(text, false));)
        text = span_after(text, length);
    return text;
}

static bool is_graphic(char character)
{
    return character > ' ' && character <= '~';
}

span span_trim(span text)
{
    if (!text.length || (is_graphic(text.start[0]) && is_graphic(text.start[text.length - 1])))
        return text;
    text = span_trim_start(text);
    for (size_t length; (length = space_at(text, true));)
        text.length -= length;
    return text;
}

span span_unwrap(span text, char open, char close)
{
    if (text.length < 2 || text.start[0] != open || text.start[text.length - 1] != close)
        return text;
    return span_trim((span){text.start + 1, text.length - 2});
}

bool span_is(span text, const char *word)
{
    return text.length == strlen(word) &&
           (!text.length || ascii_equal(text.start, word, text.length));
}

bool span_has(span text, char character)
{
    return text.length && memchr(text.start, character, text.length);
}
