/* The state of one event loop, which its connections share. server/worker.c turns it. */
#ifndef NET_LOOP_H
#define NET_LOOP_H

#include <pthread.h>

#include "net/service.h"
#include "net/task.h"

typedef struct loop {
    alignas(CACHE_LINE) service *service;
    metrics *metrics;
    int doorbell; /* Readable once another thread wants a turn. */

    /* For the loop's own thread. */
    double now;
    unsigned pieces, last_pieces; /* Generated in this turn and the one before. */
    unsigned large_buffers;
    unsigned seeds_left;
    variate_seed seeds[16];

    /* Written by other threads too. */
    alignas(CACHE_LINE) atomic_uint connection_count;
    atomic_uint newcomers;
    atomic_bool has_mail;
    pthread_mutex_t mail_lock;
    task_queue mail;
} loop;

/* Sets errno on failure. Call loop_close in either case. */
bool loop_open(loop *self, service *shared, metrics *own);
void loop_close(loop *self);

/* These three are for other threads. A posted task runs in the loop's next turn. */
void loop_wake(loop *self);
void loop_post(loop *self, task *work);
uint64_t loop_load(const loop *self);

/* Reads the clock, and runs the tasks that were posted. */
void loop_begin_turn(loop *self);
void loop_end_turn(loop *self);

variate_seed loop_fresh_seed(loop *self);

/* About how many streams will want a piece in this turn; at least 1. */
static inline unsigned loop_busy_streams(const loop *self)
{
    return self->pieces < self->last_pieces ? self->last_pieces : self->pieces + 1;
}

#endif
