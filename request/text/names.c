#include "text/names.h"

#include <stdio.h>

#include "basics.h"
#include "variate.h"

enum { WORD_SIZE = sizeof(names_word) };

names_word names_word_of(span text)
{
    names_word word;
    size_t length = 0;
    for (; length < text.length && length < WORD_SIZE - 1; length++)
        word.text[length] = (char)(text.start[length] ? text.start[length] : '?');
    if (length < text.length)
        word.text[length - 1] = '?';
    word.text[length] = '\0';
    return word;
}

bool names_include(const char *const *names, const char *word)
{
    for (; names && *names; names++)
        if (variate_same_name(*names, word))
            return true;
    return false;
}

static size_t fold(const char *name, char out[WORD_SIZE])
{
    size_t length = 0;
    for (; *name && length < WORD_SIZE; name++)
        if (*name != '-' && *name != '_')
            out[length++] = ascii_lower(*name);
    return length;
}

/* The fewest insertions, deletions, changes and swaps of neighbours that make `a` into `b`. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][WORD_SIZE + 1] = {{0}};
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3], *above_that = rows[(i + 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = least(row[j], above_that[j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

static bool has_digit(const char *name)
{
    return strpbrk(name, "0123456789");
}

static void compare(names_search *search, const char *spelling, const char *name)
{
    char sent[WORD_SIZE], valid[WORD_SIZE];
    size_t sent_length = fold(search->sent, sent), valid_length = fold(spelling, valid);
    size_t distance = edit_distance(sent, sent_length, valid, valid_length);
    /* Anything more than a slip of the finger is likely another word, and so is sigma2. */
    size_t longer = sent_length > valid_length ? sent_length : valid_length;
    bool near = distance <= (longer >= 8) + (size_t)(longer >= 4) &&
                (!has_digit(search->sent) || has_digit(spelling));
    if (near && (!search->nearest || distance < search->distance)) {
        search->nearest = name;
        search->distance = distance;
    }
}

void names_offer(names_search *search, const char *name, const char *const *aliases)
{
    size_t used = strlen(search->offered);
    snprintf(search->offered + used, sizeof search->offered - used, "%s%s", used ? ", " : "", name);
    compare(search, name, name);
    for (; aliases && *aliases; aliases++)
        compare(search, *aliases, name);
}

names_hint names_suggest(const names_search *search, const char *prefix)
{
    names_hint hint = {""};
    if (search->nearest)
        snprintf(hint.text, sizeof hint.text, " (did you mean '%s%s'?)", prefix, search->nearest);
    return hint;
}
