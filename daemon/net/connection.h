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
    struct MHD_Connection *handle; /* NULL while it lingers. */
    tls_pair *tls;                 /* NULL without TLS. */
    bool in_handshake;
    bool surplus;  /* Accepted past max-connections. */
    bool newcomer; /* It has not been answered yet, and may be about to ask for much. */
    bool silenced; /* Our last word has been sent. */
    bool hung_up;
    bool resets_on_close;

    uint64_t requests; /* Those begun. */
    connection_expectation expecting;
    double since, deadline;
    double last_look; /* At the kernel's side of the socket. */
    int unsent;       /* What the kernel still held at that look. */

    LIST_ENTRY(connection) link;
    STAILQ_ENTRY(connection) arrival_link;
    task task;

    /* For offload.c. */
    bool suspended;        /* Its room and its standing belong to a background thread. */
    atomic_bool abandoned; /* Work for it is dropped, and it must be closed. */
    void (*work)(void *room);
    lane_record standing;

    uint64_t counted; /* For idle.c. */

    /* For departure.c. */
    bool answering, end_is_leaving;
    unsigned char sent_early; /* Bytes of the status line. */

    alignas(max_align_t) char room[]; /* For the request under way. It starts as zeros. */
} connection;

/* Takes `socket` and a place among the service's connections, unless it gives NULL. */
connection *connection_new(loop *owner, int socket, const address *peer, size_t room);

/* Once libmicrohttpd has taken it up. */
void connection_begin(connection *client, struct MHD_Connection *handle);

void connection_begin_request(connection *client);

/* Gives the place back. libmicrohttpd closes the socket. */
void connection_free(connection *client);

connection *connection_of(struct MHD_Connection *handle);

/* It needs a core just now, so that one is not idle. */
static inline void connection_note_work(connection *client, double now)
{
    idle_note_work(&client->loop->service->idle, &client->counted, now);
}

/* Starts the clock for the next thing that the client must do. */
void connection_expect(connection *client, connection_expectation what);
void connection_credit_body(connection *client, size_t bytes);

/* Starts that clock again if the client has taken some of what the kernel held for it. */
void connection_look_for_reading(connection *client);

/* The bytes in one of the kernel's queues, such as SIOCOUTQ. */
int connection_queued(const connection *client, unsigned long queue);

/* Whether that queue holds bytes that have yet to cross a network, and still can. */
bool connection_is_delivering(const connection *client, unsigned long queue);

/*
 * Hangs up if a deadline has passed, or if it is idle while the service drains. If a request was
 * on its way, `too_slow` may say a last word first.
 */
typedef void connection_timeout_fn(void *context, connection *client);
void connection_watch(connection *client, connection_timeout_fn *too_slow, void *context);

/* Whether a request that began at `when` is new work for a draining service. */
bool connection_came_too_late(const connection *client, double when);

/* Sends past libmicrohttpd, without waiting. False unless all of it fits. */
bool connection_send(connection *client, const char *text, size_t size);

/* Sends as much as fits, and then the end of the stream. The client can still write. */
void connection_send_last(connection *client, const char *text, size_t size);

/* A reset tells the client that an answer broke off. The second arranges one if we are killed. */
void connection_reset(connection *client);
void connection_reset_on_close(connection *client, bool reset);

/* While corked, TCP sends only full packets. It does nothing on a UNIX socket. */
void connection_cork(connection *client, bool cork);

#endif
