#include "input/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void notes_add(note_list *self, const char *format, ...)
{
    char *note = self->text + self->length;
    size_t room = sizeof self->text - self->length;
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(note, room, format, arguments) + 1;
    va_end(arguments);
    if (size > room || self->count == NOTES_LIMIT)
        return;
    for (char *at = note; *at; at++)
        if (*at < ' ' || *at > '~')
            *at = '?';
    if (memmem(self->text, self->length, note, size))
        return;
    self->count++;
    self->length += size;
}
