/* When long work should ask its interpreter about Ctrl-C, which is too costly to do each block. */
#ifndef ENGINE_PATIENCE_H
#define ENGINE_PATIENCE_H

#include <stdbool.h>
#include <stdint.h>

/* Start from zero. */
typedef struct patience {
    int64_t due; /* In nanoseconds. */
} patience;

/* True about every 50 ms, from the first call on. */
bool patience_has_run_out(patience *self);

#endif
