#include "model/text/names.h"

#include <stdio.h>
#include <string.h>

variate_status names_start(struct names *names, const struct model_source *source)
{
    size_t most = least(source->length / 2 + 1, MODEL_MAX_COLUMNS + MODEL_MAX_INPUTS), slots = 8;

    while (slots < 2 * most)
        slots *= 2;
    size_t bytes = most * sizeof(struct name) + slots * sizeof(uint16_t);
    *names = (struct names){.each = setup_allocate(source->setup, bytes / sizeof(double)),
                            .mask = slots - 1};
    if (!names->each)
        return VARIATE_NO_MEMORY;
    names->table = memset(names->each + most, 0, slots * sizeof(uint16_t));
    return VARIATE_OK;
}

/* The slot that has the name, or else the free one for it. */
static uint16_t *slot_of(const struct names *names, struct piece text)
{
    uint64_t hash = 0;

    for (const char *c = text.start; c < text.end; c++)
        hash = (hash + (unsigned char)*c) * 0x9E3779B97F4A7C15;
    for (hash >>= 48;; hash++) {
        uint16_t *slot = names->table + (hash & names->mask);
        if (!*slot || piece_is(text, names->each[*slot - 1].text))
            return slot;
    }
}

size_t names_find(const struct names *names, struct piece text)
{
    size_t slot = *slot_of(names, text);
    return slot ? slot - 1 : names->count;
}

struct name *names_add(struct names *names, struct piece text)
{
    struct name *added = &names->each[names->count];

    *slot_of(names, text) = (uint16_t)++names->count;
    *added = (struct name){.at = text.start};
    memcpy(added->text, text.start, piece_length(text));
    return added;
}

static bool are_alike(char a, char b)
{
    return a == b || ((a | ' ') == (b | ' ') && (a | ' ') >= 'a' && (a | ' ') <= 'z') ||
           (a == '_' && b == '-');
}

/* Levenshtein's, but for letter case, and with a swap of neighbours as one step. */
static size_t steps_between(const char *a, size_t a_length, const char *b, size_t b_length)
{
    uint8_t steps[MODEL_NAME_BYTES + 1][MODEL_NAME_BYTES + 1];

    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i && j)
                best = least(least(steps[i - 1][j], steps[i][j - 1]) + 1,
                             (size_t)steps[i - 1][j - 1] + !are_alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = least(best, steps[i - 2][j - 2] + 1U);
            steps[i][j] = (uint8_t)best;
        }
    }
    return steps[a_length][b_length];
}

void nearest_offer(struct nearest *search, const char *spelling, const char *name)
{
    size_t sent = piece_length(search->sent), length = strlen(spelling);

    if (sent > MODEL_NAME_BYTES || sent > length + 2 || length > sent + 2)
        return;
    size_t distance = steps_between(search->sent.start, sent, spelling, length);
    if (distance > least((sent > length ? sent : length) / 3, 2) ||
        (*search->hint && distance >= search->distance))
        return;
    search->distance = distance;
    snprintf(search->hint, sizeof search->hint, " (did you mean %s?)", name);
}

struct nearest names_nearest(const struct names *names, size_t count, struct piece sent)
{
    struct nearest search = {.sent = sent};

    for (size_t i = 0; i < count; i++)
        nearest_offer(&search, names->each[i].text, names->each[i].text);
    return search;
}
