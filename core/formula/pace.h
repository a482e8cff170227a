/* Asks about every millisecond whether to go on, by counting the work and not by a clock. */
#ifndef FORMULA_PACE_H
#define FORMULA_PACE_H

#include "engine/cancel.h"

struct pace {
    struct cancel *cancel;
    double spent; /* Nanoseconds since it last asked. */
};

/* Counts `cost` nanoseconds, and says whether the work is still wanted. */
static inline bool pace_go_on(struct pace *pace, double cost)
{
    pace->spent += cost;
    if (pace->spent < 1e6)
        return !pace->cancel->seen;
    pace->spent = 0;
    return !cancel_check(pace->cancel);
}

#endif
