/*
 * Writes text and JSON into a buffer that is known to have room. Each function returns the end,
 * and may overwrite PUT_SLACK bytes past it.
 *
 * This serves what is written for each request. jansson allocates, which is slow for a small answer
 * and impossible for a refusal when no memory is left; it builds the documents that are made once.
 */
#ifndef TEXT_PUT_H
#define TEXT_PUT_H

#include "text/decimal.h"
#include "text/digits.h"
#include "text/span.h"

enum { PUT_SLACK = DECIMAL_SLACK, PUT_ESCAPED_BYTE = sizeof "\\u0000" - 1 };

/* With a literal the length is known when compiling, which a fortified stpcpy would not use. */
static inline char *put(char *out, const char *text)
{
    if (__builtin_constant_p(strlen(text)))
        return span_copy(out, (span){text, strlen(text)});
    while (*text)
        *out++ = *text++;
    return out;
}

static inline char *put_unsigned(char *out, uint64_t value)
{
    return digits_write_unsigned(out, value);
}

/* The number high * 2^64 + low. */
char *put_wide(char *out, uint64_t high, uint64_t low);

/* The shortest that reads back, with no point if it is whole; or inf or -inf. */
char *put_real(char *out, double value);

/* The same, but JSON has no infinity, so that goes in quotes. */
char *put_json_real(char *out, double value);

/* In quotes, with at most PUT_ESCAPED_BYTE for each byte. Invalid UTF-8 becomes U+FFFD. */
char *put_json_string(char *out, const char *string);

#endif
