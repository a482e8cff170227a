/* Takes new connections, and hands each to the least busy worker. */
#ifndef SERVER_ACCEPTOR_H
#define SERVER_ACCEPTOR_H

#include "server/worker.h"

typedef struct acceptor {
    service *service;
    worker *workers;
    unsigned max_surplus;
    double paused_until; /* Clients wait in the listener's backlog until then. */
    double last_warning;
} acceptor;

/*
 * Raises the limit on open files as far as it may, and fits the service's max_connections to it.
 * Logs an error if there is no room at all.
 */
bool acceptor_init(acceptor *self, service *shared, size_t listener_count);

/* Takes some of the connections that are waiting. True if there may be more. */
bool acceptor_take(acceptor *self, int listener);

#endif
