/* Counters, one set for each worker, and their sum in the Prometheus text format. */
#ifndef BASE_METRICS_H
#define BASE_METRICS_H

#include <stdalign.h>
#include <stdatomic.h>

#include "base/budget.h"
#include "basics.h"

/* One thread writes it and any may read it, so counting needs no locked instruction. */
typedef _Atomic uint64_t metrics_counter;

static inline void metrics_add(metrics_counter *counter, uint64_t amount)
{
    uint64_t count = atomic_load_explicit(counter, memory_order_relaxed);
    atomic_store_explicit(counter, count + amount, memory_order_relaxed);
}

typedef enum metrics_refusal {
    REFUSED_INVALID,
    REFUSED_TOKEN,
    REFUSED_BODY,
    REFUSED_MEMORY,
    REFUSED_CONNECTIONS,
    REFUSED_TIMEOUT,
    REFUSED_DRAINING,
    REFUSAL_REASONS,
} metrics_refusal;

const char *metrics_refusal_name(metrics_refusal reason);

enum { METRICS_ROUTES = 128, METRICS_STATUSES = 17, METRICS_BUCKETS = 15 };

typedef struct metrics_route {
    _Atomic(const char *) name;
    metrics_counter requests[METRICS_STATUSES];
    metrics_counter values, bytes;
} metrics_route;

/* Starts as zeros. */
typedef struct metrics {
    alignas(CACHE_LINE) metrics_route routes[METRICS_ROUTES];
    metrics_counter refusals[REFUSAL_REASONS];
    metrics_counter durations[METRICS_BUCKETS], nanoseconds;
    metrics_counter streams_begun, streams_ended, answers_broken;
} metrics;

/* The counters of a route. `name` is a constant, never a client's text; NULL means "other". */
metrics_route *metrics_route_named(metrics *own, const char *name);

void metrics_count_request(metrics *own, metrics_route *route, unsigned status, double seconds);

/* What is reported beside the workers' counters. */
typedef struct metrics_gauges {
    const char *isa;
    const budget *budget;
    uint64_t connections, max_connections;
    bool ready;
    double start_time;
} metrics_gauges;

#define METRICS_CONTENT_TYPE "text/plain; version=0.0.4; charset=utf-8"

/* The caller frees it. NULL if memory runs out. */
char *metrics_text(const metrics *workers, size_t count, const metrics_gauges *gauges);

#endif
