/* The origins whose pages may use the daemon, as browsers write them: https://example.org:8443. */
#ifndef SETTINGS_ORIGINS_H
#define SETTINGS_ORIGINS_H

#include "text/span.h"

enum { ORIGINS_MOST = 32, ORIGIN_SIZE = 280 }; /* A host's name has up to 253 bytes. */

typedef struct origin_list {
    char each[ORIGINS_MOST][ORIGIN_SIZE];
    size_t count;
} origin_list;

/* Adds an origin, "null" or "*". Gives NULL, or what is wrong as words to follow the text. */
const char *origins_add(origin_list *list, span text);

/* The entry that admits this value of an Origin header, or NULL. */
const char *origins_find(const origin_list *list, span origin);

#endif
