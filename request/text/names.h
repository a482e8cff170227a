/* Names as people type them, and what to say about one that is not known. */
#ifndef TEXT_NAMES_H
#define TEXT_NAMES_H

#include "text/span.h"

/* `text` as a string, for variate_same_name. What could be no name comes out as none. */
typedef struct names_word {
    char text[48];
} names_word;
names_word names_word_of(span text);

/* Whether `word` is in a list that ends with NULL, or is NULL. */
bool names_include(const char *const *names, const char *word);

/* Start from {.sent = word}, offer each valid name, and then read the members below. */
typedef struct names_search {
    const char *sent;
    const char *nearest; /* NULL if none is near. */
    size_t distance;
    char offered[400]; /* "a, b, c", without the aliases. */
} names_search;

/* `aliases` may be NULL. When one of them is nearest, the suggestion is still `name`. */
void names_offer(names_search *search, const char *name, const char *const *aliases);

/* " (did you mean 'sigma'?)", or "". `prefix` goes before the name. */
typedef struct names_hint {
    char text[80];
} names_hint;
names_hint names_suggest(const names_search *search, const char *prefix);

#endif
