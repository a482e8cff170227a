/* UTF-8, and UTF-16 or UTF-32 turned into it. iconv needs modules that a small image lacks. */
#ifndef TEXT_UNICODE_H
#define TEXT_UNICODE_H

#include <stdint.h>

#include "text/span.h"

/* Reads the character that starts `text`. Returns its length, or 0 if it is not valid UTF-8. */
size_t unicode_read(span text, uint32_t *code);

/* Writes up to four bytes, and returns how many. What is no character becomes U+FFFD. */
size_t unicode_write(char *out, uint32_t code);

/* The character for a UTF-16 surrogate pair, or 0 if the two are no such pair. */
uint32_t unicode_pair(uint32_t high, uint32_t low);

typedef struct unicode_encoding {
    size_t unit; /* In bytes: 1, 2 or 4. */
    bool big_endian;
} unicode_encoding;

/* Goes by a byte-order mark, or else by the zero bytes of a first character that is ASCII. */
unicode_encoding unicode_detect(span text);

/* Converts UTF-16 or UTF-32, and returns the length. With `out` NULL it only measures. */
size_t unicode_convert(span text, unicode_encoding encoding, char *out);

/*
 * Copies UTF-8, and reads any other byte as Windows-1252 has its letters and quotes. Returns the
 * length. With `out` NULL it only measures.
 */
size_t unicode_mend(span text, char *out);

#endif
