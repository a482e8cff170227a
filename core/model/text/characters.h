/* The characters of a model's text, which is UTF-8. */
#ifndef MODEL_TEXT_CHARACTERS_H
#define MODEL_TEXT_CHARACTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { NO_CHARACTER = 0x110000 };

struct character {
    uint32_t code; /* NO_CHARACTER for a byte that is not UTF-8. */
    size_t length;
};

/* The one that starts `text`, which has a terminator. */
struct character character_at(const char *text);

/* The bytes of the line end that starts `text`, or 0. */
size_t character_line_end(const char *text);

/* What editors put for a space, a quote or a tilde, as that. Any other ASCII stays; else 0. */
char character_plain(uint32_t code);

/* The bytes of the name that starts `text`, or 0: letters of any script, digits and _. */
size_t character_name(const char *text);

#endif
