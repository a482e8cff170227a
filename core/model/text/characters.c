/* <wctype.h> follows the locale, and a name that is good on one machine must be good on all. */
#include "model/text/characters.h"

struct range {
    uint32_t first, last;
};

#define AMONG(code, ...)                                                                           \
    is_among(code, (const struct range[]){__VA_ARGS__},                                            \
             sizeof((const struct range[]){__VA_ARGS__}) / sizeof(struct range))

static bool is_among(uint32_t code, const struct range *ranges, size_t count)
{
    while (count--)
        if (code >= ranges[count].first && code <= ranges[count].last)
            return true;
    return false;
}

struct character character_at(const char *text)
{
    static const uint32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const struct character stray = {NO_CHARACTER, 1};
    unsigned lead = (unsigned char)*text;

    if (lead < 0x80)
        return (struct character){lead, 1};
    struct character found = {.length = 2U + (lead >= 0xE0) + (lead >= 0xF0)};
    found.code = lead & 0xFFU >> found.length;
    for (size_t i = 1; i < found.length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return stray;
        found.code = found.code << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    bool valid = lead >= 0xC0 && found.code >= least_of_length[found.length] &&
                 found.code < NO_CHARACTER && !AMONG(found.code, {0xD800, 0xDFFF});
    return valid ? found : stray;
}

size_t character_line_end(const char *text)
{
    if (*text == '\r') /* A second conversion of CR LF doubles the CR. */
        return text[1] == '\n' ? 2 : text[1] == '\r' && text[2] == '\n' ? 3 : 1;
    struct character next = character_at(text);
    return next.code == '\n' || next.code == 0x85 || next.code >> 1 == 0x2028 >> 1 ? next.length
                                                                                   : 0;
}

char character_plain(uint32_t code)
{
    if (code >= ' ' && code < 0x80)
        return (char)code;
    if (AMONG(code, {'\t', '\r'}, {0x1A, 0x1A}, {0xA0, 0xA0}, {0x2000, 0x200B}, {0x200E, 0x200F},
              {0x202F, 0x202F}, {0x205F, 0x2060}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}))
        return ' ';
    if (AMONG(code, {0xAB, 0xAB}, {0xBB, 0xBB}, {0x2018, 0x201F}))
        return '"';
    if (code == 0x2DC || code == 0x223C || code == 0xFF5E)
        return '~';
    return (char)(code < 0x80 ? code : 0);
}

/* Past ASCII, all but the blocks of punctuation and symbols. */
static bool is_letter(uint32_t code)
{
    if (code < 0x80)
        return ((code | ' ') >= 'a' && (code | ' ') <= 'z') || code == '_';
    return !AMONG(code, {0x80, 0xA9}, {0xAB, 0xB4}, {0xB6, 0xB9}, {0xBB, 0xBF}, {0xD7, 0xD7},
                  {0xF7, 0xF7}, {0x2C2, 0x2DF}, {0x2000, 0x207F}, {0x20A0, 0x20FF},
                  {0x2150, 0x2BFF}, {0x2E00, 0x2E7F}, {0x3000, 0x3004}, {0x3008, 0x3020},
                  {0xE000, 0xF8FF}, {0xFE00, 0xFE6F}, {0xFEFF, 0xFF0F}, {0xFF1A, 0xFF20},
                  {0xFF3B, 0xFF40}, {0xFF5B, 0xFF65}, {0xFFE0, 0xFFFF}, {0x1F000, 0x1FBFF},
                  {0xE0000, NO_CHARACTER});
}

size_t character_name(const char *text)
{
    size_t length = 0;

    for (;;) {
        struct character next = character_at(text + length);
        if (!is_letter(next.code) && !(length && next.code >= '0' && next.code <= '9'))
            return length;
        length += next.length;
    }
}
