/* Sentences on arguments that are served, but may not mean what their author meant. */
#ifndef LAW_NOTES_H
#define LAW_NOTES_H

#include <stddef.h>

enum { NOTES_MOST = 4, NOTE_SIZE = 400 };

struct notes {
    size_t count;
    char texts[NOTES_MOST][NOTE_SIZE];
};

#endif
