/* Sentences on arguments that are served, but may not mean what their author meant. */
#ifndef LAW_NOTES_H
#define LAW_NOTES_H

#include <stddef.h>

enum { LAW_MAX_NOTES = 6, NOTE_SIZE = 400 };

struct notes {
    size_t count;
    char texts[LAW_MAX_NOTES][NOTE_SIZE];
};

#endif
