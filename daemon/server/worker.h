/*
 * A thread with an event loop, and the connections that were handed to it.
 *
 * Each has its own libmicrohttpd daemon, driven from outside. The library's own thread pool does
 * not balance, and stalls when a multiple of 128 connections become ready at once.
 */
#ifndef SERVER_WORKER_H
#define SERVER_WORKER_H

#include "exchange/site.h"
#include "net/connection.h"

/* The descriptors that a worker needs for itself. */
enum { WORKER_DESCRIPTORS = 3 };

typedef struct worker {
    loop loop; /* First, so that a connection's loop leads back here. */
    site *site;
    struct MHD_Daemon *http;
    pthread_t thread;

    LIST_HEAD(, connection) connections;
    STAILQ_HEAD(, connection) arriving; /* Given to libmicrohttpd, and not yet taken up. */
    double last_watch;

    atomic_bool stopping;
    atomic_bool challenged; /* Set by the watchdog, and cleared by the next turn. */
} worker;

/* Logs the reason for a failure, after which there is nothing to stop. */
bool worker_start(worker *self, service *shared, site *served, metrics *own);

/* Cuts its connections and ends it. The background threads must have been halted. */
void worker_stop(worker *self);

/* For the acceptor's thread. `client` was made for this worker's loop. */
void worker_hand_over(worker *self, connection *client);

#endif
