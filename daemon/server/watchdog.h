/* Tells systemd that we are alive, for as long as every worker's loop keeps turning. */
#ifndef SERVER_WATCHDOG_H
#define SERVER_WATCHDOG_H

#include "server/worker.h"

typedef struct watchdog {
    worker *workers;
    size_t count;
    double interval, due;
} watchdog;

void watchdog_init(watchdog *self, worker *workers, size_t count);

/* Does what is due, and gives the time at which to call again. */
double watchdog_attend(watchdog *self, double now);

#endif
