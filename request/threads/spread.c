#include "threads/spread.h"

#include "basics.h"

/* Enough to fill huge pages whole, since two threads that fault in one page both clear it. */
enum { LONGEST_RUN = 32 };

typedef struct spread {
    crew *crew;
    spread_make_fn *make;
    const void *context;
    _Atomic uint64_t unclaimed, missing;
} spread;

/* Runs get shorter towards the end, so that all threads finish together. */
static bool make_run(spread *self, void *maker, uint64_t longest)
{
    uint64_t pieces = self->crew->job.pieces, left = pieces - least(self->unclaimed, pieces);
    uint64_t length = least(1 + left / (4 * (uint64_t)(self->crew->active + 1)), longest);
    uint64_t first = atomic_fetch_add(&self->unclaimed, length);
    if (first >= pieces)
        return false;
    if (self->make(self->context, maker, first, least(first + length, pieces)))
        return true;
    self->unclaimed = pieces;
    for (uint64_t known = self->missing; first < known;)
        if (atomic_compare_exchange_weak(&self->missing, &known, first))
            break;
    return false;
}

static void help(void *context, helper *own, void *maker)
{
    while (helper_may_go_on(own) && make_run(context, maker, LONGEST_RUN))
        continue;
}

uint64_t spread_run(crew *helpers, spread_make_fn *make, const void *context, void *maker)
{
    uint64_t pieces = helpers->job.pieces;
    spread self = {helpers, make, context, .missing = pieces};
    double start = crew_clock();

    /* The first piece tells what the others cost. */
    if (make_run(&self, maker, 1)) {
        double seconds = (crew_clock() - start) * (double)(pieces - 1);
        crew_hire(helpers, crew_wanted(helpers, seconds, pieces - 1), help, &self);
        while (make_run(&self, maker, LONGEST_RUN))
            continue;
    }
    helpers->order = CREW_FINISH;
    crew_join(helpers);
    return self.missing;
}
