#include "files/label.h"

#include "text/escape.h"
#include "text/unicode.h"

/* A byte that is not UTF-8 is read as Latin-1. */
static uint32_t take_character(label *self)
{
    span *text = &self->text;
    uint32_t code = (unsigned char)text->start[0], wide;
    if (code == '\\' && self->json && escape_take_json(text, &wide))
        return wide;
    if (code == '"' && span_take(text, "\"\""))
        return code;
    size_t length = code < 0x80 ? 0 : unicode_read(*text, &wide);
    *text = span_after(*text, length ? length : 1);
    return length ? wide : code;
}

static bool is_space(uint32_t code)
{
    return code <= ' ' || code == 0xA0;
}

/* A run of white space comes as one space, and the end as 0. */
static uint32_t take(label *self)
{
    if (!self->text.length)
        return 0;
    uint32_t code = take_character(self);
    if (!is_space(code))
        return code;
    for (label rest = *self; rest.text.length; *self = rest)
        if (!is_space(take_character(&rest)))
            return ' ';
    return 0;
}

static uint32_t lower(uint32_t code)
{
    return code < 0x80 ? (uint32_t)ascii_lower((char)code) : code;
}

label_likeness label_compare(label a, label b)
{
    label_likeness likeness = LABEL_SAME;
    for (uint32_t first = 1; first;) {
        first = take(&a);
        uint32_t second = take(&b);
        if (lower(first) != lower(second))
            return LABEL_OTHER;
        if (first != second)
            likeness = LABEL_BUT_FOR_CASE;
    }
    return likeness;
}

/* A step of SplitMix64's finaliser, so that sums of hashes do not agree by pattern. */
static uint64_t mix(uint64_t bits)
{
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    return bits ^ bits >> 27;
}

/* FNV-1a. */
uint64_t label_hash(label name)
{
    uint64_t hash = 0xCBF29CE484222325;
    for (uint32_t code; (code = take(&name));)
        hash = (hash ^ lower(code)) * 0x100000001B3;
    return mix(hash);
}

void label_run_add(label_run *self, label name)
{
    uint64_t hash = label_hash(name);
    self->set += hash;
    self->order = mix(self->order + hash);
    self->count++;
}
