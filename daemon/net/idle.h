/*
 * Lends long answers the cores that nobody needs. Each connection that has had work done lately is
 * taken to need one, however little it uses: so a daemon with as many such as cores lends none.
 */
#ifndef NET_IDLE_H
#define NET_IDLE_H

#include "base/budget.h"
#include "request.h"

typedef struct idle {
    request_lender lender;
    unsigned cores;
    budget *budget;
    _Atomic uint64_t period;
    atomic_uint working, worked; /* The connections of this period, and of the one before. */
    atomic_uint lent;
} idle;

/* It must not move. */
void idle_init(idle *self, unsigned cores, budget *memory);

/* `counted` is the connection's own, and starts at 0. It is cheap but once a period. */
void idle_note_work(idle *self, uint64_t *counted, double now);

#endif
