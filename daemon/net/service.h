/* What all the threads of a running server share. */
#ifndef NET_SERVICE_H
#define NET_SERVICE_H

#include "base/budget.h"
#include "base/metrics.h"
#include "net/background.h"
#include "net/credentials.h"
#include "net/idle.h"
#include "net/lanes.h"
#include "settings/settings.h"

typedef enum service_phase {
    SERVICE_READY,
    SERVICE_LEAVING,  /* During drain-delay: it serves, but /readyz says 503. */
    SERVICE_DRAINING, /* Only what has begun goes on. */
    SERVICE_STOPPING, /* What still goes on is cut. */
} service_phase;

/* Once the workers run, only what is atomic or has a lock of its own changes. */
typedef struct service {
    const settings *settings;
    background *background;
    metrics *metrics; /* One for each worker. */
    double start_time;
    unsigned max_connections;
    _Atomic service_phase phase;
    _Atomic double draining_since;
    credentials credentials;

    /* These change often, so they keep off the cache line of those above. */
    lanes lanes;
    idle idle;
    budget budget;
    atomic_uint connections; /* Within max-connections. */
    atomic_uint surplus;     /* Past it: open only for a probe, or to be told so. */
} service;

#endif
