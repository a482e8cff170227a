/* A piece of someone else's text. It has no terminator, and may hold any bytes. */
#ifndef TEXT_SPAN_H
#define TEXT_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include "text/ascii.h"

typedef struct span {
    const char *start; /* May be NULL when `length` is 0. */
    size_t length;
} span;

/* NULL gives the empty span. */
static inline span span_of(const char *text)
{
    return (span){text, text ? strlen(text) : 0};
}

static inline span span_after(span text, size_t count)
{
    return count ? (span){text.start + count, text.length - count} : text;
}

/* Returns the end of the copy, which has no terminator. `text` is not the NULL span. */
static inline char *span_copy(char *out, span text)
{
    return (char *)memcpy(out, text.start, text.length) + text.length;
}

/* False past the end. */
static inline bool span_digit_at(span text, size_t at)
{
    return at < text.length && text.start[at] >= '0' && text.start[at] <= '9';
}

/* If `text` starts with `prefix`, drops that from it. */
static inline bool span_take(span *text, const char *prefix)
{
    size_t length = 0;
    for (; prefix[length]; length++)
        if (length == text->length || text->start[length] != prefix[length])
            return false;
    *text = span_after(*text, length);
    return true;
}

/* Gives what comes before the first `separator`, or else all; leaves what follows in `text`. */
span span_split(span *text, char separator);

/* Gives what comes before the first CR or LF, or else all; leaves that line end in `text`. */
span span_take_line(span *text);

bool span_has_line_end(span text);

/* Drops white space, which includes the no-break space and a stray byte-order mark. */
span span_trim_start(span text);
span span_trim(span text);

/* What lies between `open` and `close`, trimmed, if they enclose `text`; and else `text`. */
span span_unwrap(span text, char open, char close);

/* Whether `text` is `word`, but for letter case. */
bool span_is(span text, const char *word);

bool span_has(span text, char character);

#endif
