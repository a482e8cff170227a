#include "net/connection.h"

#include <linux/sockios.h>
#include <linux/tcp.h>
#include <math.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "base/clock.h"
#include "base/log.h"

/* The places past max-connections are few, so none may be held for long. */
static const double SURPLUS_SECONDS = 2;

/*
 * A request may be on its way when draining starts, and closing would fail it. One is due on a new
 * connection, and likely on one that has only just been answered.
 */
static const double NEWCOMER_GRACE_SECONDS = 1, KEPT_ALIVE_GRACE_SECONDS = 0.1;

/* The longest that a quiet socket goes without a look, which takes a system call or two. */
static const double LOOK_SECONDS = 2.5;

/* The kernel keeps the times of a socket in ticks of up to 10 ms. */
static const double TICK_SECONDS = 0.02;

connection *connection_new(loop *owner, int socket, const address *peer, size_t room)
{
    service *shared = owner->service;
    connection *client = calloc(1, sizeof *client + room);
    if (!client)
        return NULL;
    client->loop = owner;
    client->socket = socket;
    client->peer = *peer;
    client->surplus = shared->connections >= shared->max_connections;
    atomic_fetch_add(client->surplus ? &shared->surplus : &shared->connections, 1);
    client->newcomer = true;
    atomic_fetch_add(&owner->newcomers, 1);
    atomic_fetch_add(&owner->connection_count, 1);
    return client;
}

static gnutls_session_t session_of(const connection *client)
{
    return MHD_get_connection_info(client->handle, MHD_CONNECTION_INFO_GNUTLS_SESSION)->tls_session;
}

/* With the client's last word of the handshake, the connection is as idle as a new plain one. */
static int on_finished(gnutls_session_t session, unsigned type, unsigned when, unsigned incoming,
                       const gnutls_datum_t *message)
{
    (void)type, (void)when, (void)message;
    connection *client = gnutls_db_get_ptr(session);
    if (incoming && client->in_handshake) {
        client->in_handshake = false;
        connection_expect(client, EXPECT_REQUEST);
        client->since = client->last_look = clock_now(); /* The turn may have begun before it. */
    }
    return 0;
}

/* libmicrohttpd knows only the pair that it was started with. */
static void begin_tls(connection *client)
{
    gnutls_session_t session = session_of(client);
    client->tls = credentials_hold_pair(&client->loop->service->credentials);
    client->in_handshake = true;
    gnutls_credentials_set(session, GNUTLS_CRD_CERTIFICATE, client->tls->parsed);
    gnutls_db_set_ptr(session, client); /* The session's own pointer is libmicrohttpd's. */
    gnutls_handshake_set_hook_function(session, GNUTLS_HANDSHAKE_FINISHED, GNUTLS_HOOK_POST,
                                       on_finished);
}

void connection_begin(connection *client, struct MHD_Connection *handle)
{
    client->handle = handle;
    if (client->loop->service->credentials.tls)
        begin_tls(client);
    connection_expect(client, EXPECT_REQUEST);
}

void connection_begin_request(connection *client)
{
    client->requests++;
    client->standing = (lane_record){0};
    client->answering = client->end_is_leaving = false;
    connection_expect(client, EXPECT_HEAD);
}

static void settle(connection *client)
{
    if (client->newcomer)
        atomic_fetch_sub(&client->loop->newcomers, 1);
    client->newcomer = false;
}

void connection_free(connection *client)
{
    service *shared = client->loop->service;
    settle(client);
    atomic_fetch_sub(&client->loop->connection_count, 1);
    atomic_fetch_sub(client->surplus ? &shared->surplus : &shared->connections, 1);
    tls_pair_release(client->tls);
    free(client);
}

connection *connection_of(struct MHD_Connection *handle)
{
    return MHD_get_connection_info(handle, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

static double time_allowed(const connection *client, connection_expectation what)
{
    const settings *chosen = client->loop->service->settings;
    bool receiving = what == EXPECT_HEAD || what == EXPECT_BODY;
    double seconds = receiving ? chosen->request_timeout : chosen->idle_timeout;
    if (what == EXPECT_NOTHING)
        return INFINITY;
    return client->surplus ? fmin(seconds, SURPLUS_SECONDS) : seconds;
}

void connection_expect(connection *client, connection_expectation what)
{
    if (what == EXPECT_HEAD && client->expecting == EXPECT_HEAD)
        return; /* The head's clock began at its first bytes. */
    if (what == EXPECT_READING)
        settle(client);
    client->expecting = what;
    client->since = client->last_look = client->loop->now;
    client->deadline = client->since + time_allowed(client, what);
    client->unsent = -1;
}

void connection_credit_body(connection *client, size_t bytes)
{
    /* Credit cannot be saved up, or a fast start would buy a long stall. */
    client->deadline = fmin(client->deadline + (double)bytes / CONNECTION_BODY_RATE,
                            client->loop->now + time_allowed(client, EXPECT_BODY));
}

/* libmicrohttpd then finds the socket closed, and cleans up as if the client had left. */
static void hang_up(connection *client)
{
    if (client->resets_on_close)
        connection_reset(client);
    shutdown(client->socket, SHUT_RDWR);
    client->hung_up = true;
    connection_expect(client, EXPECT_NOTHING);
}

static bool read_tcp_info(const connection *client, struct tcp_info *out)
{
    socklen_t size = sizeof *out;
    return !address_is_unix(&client->peer) &&
           getsockopt(client->socket, IPPROTO_TCP, TCP_INFO, out, &size) == 0;
}

int connection_queued(const connection *client, unsigned long queue)
{
    int bytes = 0;
    return ioctl(client->socket, queue, &bytes) == 0 ? bytes : 0;
}

bool connection_is_delivering(const connection *client, unsigned long queue)
{
    /* A reset leaves the count as it was. POLLHUP would not tell it from two orderly ends. */
    enum { STATE_CLOSED = 7 }; /* TCP_CLOSE of <netinet/tcp.h>, which clashes with <linux/tcp.h>. */
    struct tcp_info tcp;
    return connection_queued(client, queue) > 0 && read_tcp_info(client, &tcp) &&
           tcp.tcpi_state != STATE_CLOSED;
}

/*
 * The kernel asks for more only when much of its buffer has gone. A client
 * that takes values slowly shows only in that buffer going down.
 */
void connection_look_for_reading(connection *client)
{
    int unsent = connection_queued(client, SIOCOUTQ);
    if (client->unsent >= 0 && unsent != client->unsent)
        connection_expect(client, EXPECT_READING);
    client->unsent = unsent;
}

/*
 * libmicrohttpd reports nothing until a request's first line is whole, so ask TCP whether one has
 * begun. On a UNIX socket only idle-timeout bounds that line.
 */
static void look_for_request(connection *client, double now)
{
    struct tcp_info tcp;
    if (!read_tcp_info(client, &tcp))
        return;
    bool silent_so_far = client->tls ? client->in_handshake : client->requests == 0;
    if (silent_so_far ? tcp.tcpi_bytes_received > 0
                      : now - tcp.tcpi_last_data_recv * 1e-3 > client->since + TICK_SECONDS)
        connection_expect(client, EXPECT_HEAD);
}

/* libmicrohttpd overlooks the end of a stream that arrives together with its last bytes. */
static bool has_left(const connection *client)
{
    char next;
    return recv(client->socket, &next, 1, MSG_PEEK | MSG_DONTWAIT) == 0;
}

/* Each socket has its own phase, so that thousands that came together are not due together. */
static bool is_due_a_look(const connection *client, double now)
{
    const settings *chosen = client->loop->service->settings;
    double interval = fmin(fmin(chosen->request_timeout, chosen->idle_timeout) / 4, LOOK_SECONDS);
    double phase = (client->socket % 64) / 64.0;
    return now >= client->deadline ||
           floor(now / interval + phase) > floor(client->last_look / interval + phase);
}

static void look_at_socket(connection *client, double now)
{
    bool quiet_before = client->expecting == EXPECT_REQUEST && client->last_look > client->since;
    client->last_look = now;
    if (client->expecting == EXPECT_READING)
        connection_look_for_reading(client);
    else if (!quiet_before && has_left(client))
        hang_up(client);
    else if (client->expecting == EXPECT_REQUEST)
        look_for_request(client, now);
}

static bool is_idle_in_drain(const connection *client, double now)
{
    if (client->loop->service->phase != SERVICE_DRAINING)
        return false;
    if (client->silenced)
        return now - client->since > NEWCOMER_GRACE_SECONDS;
    double grace = client->requests > 0 ? KEPT_ALIVE_GRACE_SECONDS : NEWCOMER_GRACE_SECONDS;
    return client->expecting == EXPECT_REQUEST && now - client->since > grace &&
           connection_queued(client, SIOCINQ) == 0 && !connection_is_delivering(client, SIOCOUTQ);
}

void connection_watch(connection *client, connection_timeout_fn *too_slow, void *context)
{
    if (client->expecting == EXPECT_NOTHING)
        return;
    double now = client->loop->now;
    if (now - client->since > NEWCOMER_GRACE_SECONDS)
        settle(client);
    if (is_due_a_look(client, now))
        look_at_socket(client, now);

    if (now >= client->deadline) {
        if (log_wants(LEVEL_DEBUG))
            log_say(LEVEL_DEBUG, "%s timed out", address_name(&client->peer).text);
        if (client->expecting == EXPECT_HEAD || client->expecting == EXPECT_BODY)
            too_slow(context, client);
        hang_up(client);
    } else if (is_idle_in_drain(client, now)) {
        hang_up(client);
    }
}

bool connection_came_too_late(const connection *client, double when)
{
    const service *shared = client->loop->service;
    return shared->phase == SERVICE_DRAINING && client->requests > 1 &&
           when > shared->draining_since + KEPT_ALIVE_GRACE_SECONDS;
}

bool connection_send(connection *client, const char *text, size_t size)
{
    if (!client->tls)
        return send(client->socket, text, size, MSG_DONTWAIT | MSG_NOSIGNAL) == (ssize_t)size;
    return !client->in_handshake &&
           gnutls_record_send(session_of(client), text, size) == (ssize_t)size;
}

void connection_send_last(connection *client, const char *text, size_t size)
{
    if (client->silenced)
        return;
    client->silenced = true;
    connection_send(client, text + client->sent_early, size - client->sent_early);
    shutdown(client->socket, SHUT_WR);
}

void connection_reset(connection *client)
{
    /* Closing would be too late: libmicrohttpd first ends the stream in the orderly way. */
    const struct sockaddr nowhere = {.sa_family = AF_UNSPEC};
    if (connect(client->socket, &nowhere, sizeof nowhere) != 0)
        shutdown(client->socket, SHUT_RDWR);
}

void connection_reset_on_close(connection *client, bool reset)
{
    client->resets_on_close = reset;
    struct linger linger = {.l_onoff = reset, .l_linger = 0};
    setsockopt(client->socket, SOL_SOCKET, SO_LINGER, &linger, sizeof linger);
}

void connection_cork(connection *client, bool cork)
{
    setsockopt(client->socket, IPPROTO_TCP, TCP_CORK, &(int){cork}, sizeof(int));
}
