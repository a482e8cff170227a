#include "net/connection.h"

#include <gnutls/gnutls.h>
#include <linux/sockios.h>
#include <linux/tcp.h>
#include <math.h>
#include <stdlib.h>
#include <sys/ioctl.h>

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
    connection_expect(client, EXPECT_NOTHING);
}

static int queued_bytes(const connection *client, unsigned long queue)
{
    int bytes = 0;
    return ioctl(client->socket, queue, &bytes) == 0 ? bytes : 0;
}

/*
 * The kernel asks for more only when much of its buffer has gone. A client
 * that takes values slowly shows only in that buffer going down.
 */
static void look_for_reading(connection *client)
{
    int unsent = queued_bytes(client, SIOCOUTQ);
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
    socklen_t size = sizeof tcp;
    if (address_is_unix(&client->peer) ||
        getsockopt(client->socket, IPPROTO_TCP, TCP_INFO, &tcp, &size) != 0)
        return;
    if (client->requests == 0 ? tcp.tcpi_bytes_received > 0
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
        look_for_reading(client);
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
           queued_bytes(client, SIOCINQ) == 0;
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

void connection_resume(connection *client)
{
    client->suspended = false;
    connection_expect(client, EXPECT_READING);
    MHD_resume_connection(client->handle);
}

static void resume_on_loop(void *client)
{
    connection_resume(client);
}

static void work_and_return(void *context)
{
    connection *client = context;
    client->work(client->room);
    client->task.run = resume_on_loop;
    loop_post(client->loop, &client->task);
}

void connection_run_off_loop(connection *client, void (*work)(void *room))
{
    connection_expect(client, EXPECT_NOTHING);
    client->suspended = true;
    MHD_suspend_connection(client->handle);
    client->work = work;
    client->task = (task){.run = work_and_return, .context = client};
    background_submit(client->loop->service->background, &client->task);
}

void connection_send_last(connection *client, const char *text, size_t size)
{
    if (client->silenced)
        return;
    client->silenced = true;
    if (!client->loop->service->credentials.key) {
        send(client->socket, text, size, MSG_DONTWAIT | MSG_NOSIGNAL);
    } else if (client->requests > 0) { /* Before that, the handshake may not have ended. */
        const union MHD_ConnectionInfo *tls =
            MHD_get_connection_info(client->handle, MHD_CONNECTION_INFO_GNUTLS_SESSION);
        gnutls_record_send(tls->tls_session, text, size);
    }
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
