/* The caller's say in whether long work goes on. */
#ifndef ENGINE_CANCEL_H
#define ENGINE_CANCEL_H

#include <stdbool.h>

struct cancel {
    bool (*asked)(void *context); /* May be NULL. */
    void *context;
    bool seen; /* Once it is set, the work in hand is of no use. */
};

static inline bool cancel_check(struct cancel *cancel)
{
    cancel->seen = cancel->seen || (cancel->asked && cancel->asked(cancel->context));
    return cancel->seen;
}

#endif
