#ifndef ENGINE_CLEAR_H
#define ENGINE_CLEAR_H

#include <string.h>

/*
 * Clears a structure of some hundred bytes, on the path of a single value. The size is hidden
 * because gcc would write `rep stos`, which takes several times as long to start as memset.
 */
static inline void clear_bytes(void *memory, size_t size)
{
    __asm__("" : "+r"(size));
    memset(memory, 0, size);
}

#endif
