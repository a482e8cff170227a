#include "server/watchdog.h"

#include <math.h>
#include <systemd/sd-daemon.h>

void watchdog_init(watchdog *self, worker *workers, size_t count)
{
    uint64_t microseconds = 0;
    bool wanted = sd_watchdog_enabled(false, &microseconds) > 0;
    *self = (watchdog){workers, count, (double)microseconds * 1e-6 / 4, wanted ? 0 : INFINITY};
}

double watchdog_attend(watchdog *self, double now)
{
    if (now < self->due)
        return self->due;
    bool alive = true;
    for (size_t i = 0; i < self->count; i++) {
        alive &= !atomic_exchange(&self->workers[i].challenged, true);
        loop_wake(&self->workers[i].loop);
    }
    if (alive)
        sd_notify(false, "WATCHDOG=1");
    return self->due = now + self->interval;
}
