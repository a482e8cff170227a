#include "settings/origins.h"

#include <ctype.h>

#define LETTERS_AND_DIGITS "abcdefghijklmnopqrstuvwxyz0123456789"

static void drop_ending(char *text, const char *ending)
{
    size_t length = strlen(text), cut = strlen(ending);
    if (length > cut && strcmp(text + length - cut, ending) == 0)
        text[length - cut] = '\0';
}

static const char *fault_in(const char *origin)
{
    span rest = span_of(origin + strspn(origin, LETTERS_AND_DIGITS "+-."));
    if (rest.start == origin || !span_take(&rest, "://") || rest.length == 0)
        return "needs a scheme and a host";
    switch (rest.start[strspn(rest.start, LETTERS_AND_DIGITS "-._:[]")]) {
    case '\0':
        return NULL;
    case '/':
        return "has a path, and a browser tells only the scheme, host and port";
    case '*':
        return "has a wildcard inside it";
    default:
        return "has a character that no browser sends in a host's name";
    }
}

const char *origins_add(origin_list *list, span text)
{
    if (list->count == ORIGINS_MOST)
        return "makes more origins than the 32 allowed";
    if (text.length >= ORIGIN_SIZE)
        return "is too long";
    char *origin = list->each[list->count++];
    for (size_t i = 0; i < text.length; i++)
        origin[i] = (char)tolower((unsigned char)text.start[i]);
    origin[text.length] = '\0';
    if (span_is(text, "*") || span_is(text, "null"))
        return NULL;

    /* A browser leaves out what an address bar may show. */
    drop_ending(origin, "/");
    if (strncmp(origin, "http:", strlen("http:")) == 0)
        drop_ending(origin, ":80");
    if (strncmp(origin, "https:", strlen("https:")) == 0)
        drop_ending(origin, ":443");
    return fault_in(origin);
}

const char *origins_find(const origin_list *list, span origin)
{
    for (size_t i = 0; origin.start && i < list->count; i++)
        if (span_is(origin, list->each[i]) || strcmp(list->each[i], "*") == 0)
            return list->each[i];
    return NULL;
}
