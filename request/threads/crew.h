/*
 * The threads that help with one answer. Each opens a maker of its own, so they share nothing but
 * the request. One that cannot be started or opened is simply missing: the work goes on without it.
 */
#ifndef THREADS_CREW_H
#define THREADS_CREW_H

#include <pthread.h>
#include <stdatomic.h>

#include "request.h"

typedef struct helper helper;

/* Work in numbered pieces, of which none depends on another. */
typedef struct crew_job {
    void *(*open)(void *context, const request_host *host); /* A maker, or NULL. */
    void (*close)(void *maker);
    void *context;
    uint64_t pieces;
    double setup_seconds; /* What `open` takes. */
    bool heavy;           /* A piece is too costly to be made twice. */
} crew_job;

typedef enum crew_order {
    CREW_WORK,
    CREW_FINISH, /* Pieces that are begun are completed. */
    CREW_STOP,
} crew_order;

typedef struct crew {
    crew_job job;
    request_host host;           /* The caller's. */
    variate_allocator allocator; /* For any thread. */
    atomic_size_t memory;
    atomic_uint active;
    atomic_bool full; /* Memory or threads have run out. */
    _Atomic crew_order order;
    _Atomic(const helper *) awaited; /* The caller sleeps for it, so it has the caller's core. */
    helper *helpers;
} crew;

typedef void crew_task(void *context, helper *self, void *maker);

/* In seconds, from any start. */
double crew_clock(void);

/* It starts no thread, and must not move. */
void crew_start(crew *self, const crew_job *job, const request_host *host);

/* How many more helpers would pay, for work that would take those at hand `seconds`. */
unsigned crew_wanted(const crew *self, double seconds, uint64_t pieces);

/* Starts up to `count` helpers, as the host's threads and its lender allow. */
void crew_hire(crew *self, unsigned count, crew_task *task, void *context);

/* Whether a helper may begin another piece. */
bool helper_may_go_on(helper *self);

/* After `order` has been set: waits until all have ended. The crew can then hire again. */
void crew_join(crew *self);

#endif
