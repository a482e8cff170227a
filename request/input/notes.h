/* Sentences on input that is served, but may not mean what its author meant. */
#ifndef INPUT_NOTES_H
#define INPUT_NOTES_H

#include <stddef.h>

enum { NOTES_LIMIT = 6, NOTES_ROOM = 1280 };

typedef struct note_list {
    size_t count, length;
    char text[NOTES_ROOM]; /* The notes in turn, each with its terminator. */
} note_list;

/*
 * Says what was understood, and how to ask for the other meaning. It goes into a header, so what
 * is not printable ASCII becomes '?'. A note is dropped if it is there already, or has no room.
 */
__attribute__((format(printf, 2, 3))) void notes_add(note_list *self, const char *format, ...);

#endif
