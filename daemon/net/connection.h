/* A client's connection, and the deadlines that keep it from holding its place for ever. */
#ifndef NET_CONNECTION_H
#define NET_CONNECTION_H

#include <microhttpd.h>

#include "net/loop.h"
#include "settings/address.h"

/* The bytes a second that a body must keep up, after a first request-timeout. */
enum { CONNECTION_BODY_RATE = 16 * 1024 };

/* What we are waiting for the client to do. */
typedef enum connection_expectation {
    EXPECT_REQUEST,
    EXPECT_HEAD,
    EXPECT_BODY,
    EXPECT_READING,
    EXPECT_NOTHING, /* It is our turn. */
} connection_expectation;

typedef struct connection {
    int socket;
    address peer;
    loop *loop;
    struct MHD_Connection *handle;
    bool surplus;   /* Accepted past max-connections. */
    bool newcomer;  /* It has not been answered yet, and may be about to ask for much. */
    bool suspended; /* Its room belongs to a background thread. */
    bool silenced;  /* Our last word has been sent. */
    bool resets_on_close;

    uint64_t requests; /* Those begun. */
    connection_expectation expecting;
    double since, deadline;
    double last_look; /* At the kernel's side of the socket. */
    int unsent;       /* What the kernel still held at that look. */

    LIST_ENTRY(connection) link;
    STAILQ_ENTRY(connection) arrival_link;
    task task;
    void (*work)(void *room);

    alignas(max_align_t) char room[]; /* For the request under way. It starts as zeros. */
} connection;

/* Takes `socket` and a place among the service's connections, unless it gives NULL. */
connection *connection_new(loop *owner, int socket, const address *peer, size_t room);

/* Gives the place back. libmicrohttpd closes the socket. */
void connection_free(connection *client);

connection *connection_of(struct MHD_Connection *handle);

/* Starts the clock for the next thing that the client must do. */
void connection_expect(connection *client, connection_expectation what);
void connection_credit_body(connection *client, size_t bytes);

/*
 * Hangs up if a deadline has passed, or if it is idle while the service drains. If a request was
 * on its way, `too_slow` may say a last word first.
 */
typedef void connection_timeout_fn(void *context, connection *client);
void connection_watch(connection *client, connection_timeout_fn *too_slow, void *context);

/* Sets the connection aside until a background thread has done `work` on its room. */
void connection_run_off_loop(connection *client, void (*work)(void *room));

/* Takes it up again without that work, once the background threads have been halted. */
void connection_resume(connection *client);

/* Whether a request that began at `when` is new work for a draining service. */
bool connection_came_too_late(const connection *client, double when);

/* Sends as much as fits, and then the end of the stream. The client can still write. */
void connection_send_last(connection *client, const char *text, size_t size);

/* A reset tells the client that an answer broke off. The second arranges one if we are killed. */
void connection_reset(connection *client);
void connection_reset_on_close(connection *client, bool reset);

#endif
