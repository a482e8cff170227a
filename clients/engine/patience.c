#include "patience.h"

#include <time.h>

/* The coarse clock is several times quicker to read, and ticks every few milliseconds. */
#ifdef CLOCK_MONOTONIC_COARSE
#define CLOCK CLOCK_MONOTONIC_COARSE
#else
#define CLOCK CLOCK_MONOTONIC
#endif

enum { INTERVAL = 50000000, SECOND = 1000000000 };

bool patience_has_run_out(patience *self)
{
    struct timespec clock;
    clock_gettime(CLOCK, &clock);
    int64_t now = (int64_t)clock.tv_sec * SECOND + clock.tv_nsec;
    bool over = self->due && now >= self->due;
    if (over || !self->due)
        self->due = now + INTERVAL;
    return over;
}
