/*
 * A thread with an event loop, and the connections that were handed to it.
 *
 * Each has its own libmicrohttpd daemon, driven from outside. The library's own thread pool does
 * not balance, and stalls when a multiple of 128 connections become ready at once.
 */
#ifndef HTTP_WORKER_H
#define HTTP_WORKER_H

#include <pthread.h>

#include "http/service.h"

struct connection;
struct exchange;

/* The descriptors that a worker needs for itself. */
enum { WORKER_DESCRIPTORS = 3 };

typedef struct worker {
    alignas(CACHE_LINE) service *service;
    metrics *metrics;
    struct MHD_Daemon *http;
    pthread_t thread;
    int doorbell;

    /* The worker's own. */
    LIST_HEAD(, connection) connections;
    STAILQ_HEAD(, connection) arriving; /* Given to libmicrohttpd, and not yet taken up. */
    double now, last_watch;
    unsigned pieces, last_pieces; /* Generated in this turn and the one before. */
    unsigned large_buffers;
    unsigned seeds_left;
    variate_seed seeds[16];

    /* Written by other threads too. */
    alignas(CACHE_LINE) atomic_uint connection_count;
    atomic_uint newcomers;
    atomic_bool has_mail, stopping;
    atomic_bool challenged; /* Set by the watchdog, and cleared by the next turn. */
    pthread_mutex_t mail_lock;
    STAILQ_HEAD(worker_mail, connection) mail; /* New ones, and those back from the background. */
} worker;

/* Logs the reason for a failure, after which there is nothing to stop. */
bool worker_start(worker *self, service *shared, metrics *own);

/* Cuts its connections and ends it. The background threads must have been halted. */
void worker_stop(worker *self);

/* These three are for other threads. */
void worker_wake(worker *self);
void worker_hand_over(worker *self, struct connection *client);
uint64_t worker_load(const worker *self);

/* Sets a connection aside until a background thread has done `work` on its exchange. */
void worker_run_off_loop(struct connection *client, void (*work)(struct exchange *));

/* For the worker's own thread. */
variate_seed worker_fresh_seed(worker *self);

/* About how many streams will want a piece in this turn; at least 1. */
static inline unsigned worker_busy_streams(const worker *self)
{
    return self->pieces < self->last_pieces ? self->last_pieces : self->pieces + 1;
}

#endif
