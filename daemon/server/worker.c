#include "server/worker.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <sys/eventfd.h>

#include "base/log.h"
#include "base/thread.h"
#include "exchange/driver.h"
#include "net/departure.h"
#include "net/linger.h"
#include "net/offload.h"

/* How often deadlines are checked. */
static const double WATCH_SECONDS = 0.25, DRAINING_WATCH_SECONDS = 0.02;

/*
 * libmicrohttpd takes up a connection at once or, from version 1.0, in its next run. If it cannot,
 * it closes the socket, perhaps without a word.
 */
static void admit(void *context)
{
    connection *client = context;
    worker *self = (worker *)client->loop;
    STAILQ_INSERT_TAIL(&self->arriving, client, arrival_link);
    MHD_add_connection(self->http, client->socket, &client->peer.any, client->peer.length);
}

void worker_hand_over(worker *self, connection *client)
{
    client->task = (task){.run = admit, .context = client};
    loop_post(&self->loop, &client->task);
}

static connection *take_arrival(worker *self, struct MHD_Connection *handle)
{
    int socket = MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    connection *client = STAILQ_FIRST(&self->arriving);
    while (client->socket != socket)
        client = STAILQ_NEXT(client, arrival_link);
    STAILQ_REMOVE(&self->arriving, client, connection, arrival_link);
    return client;
}

static void drop_failed_arrivals(worker *self)
{
    for (connection *client; (client = STAILQ_FIRST(&self->arriving));) {
        STAILQ_REMOVE_HEAD(&self->arriving, arrival_link);
        connection_free(client);
    }
}

static void on_connection(void *context, struct MHD_Connection *handle, void **socket_context,
                          enum MHD_ConnectionNotificationCode code)
{
    worker *self = context;
    connection *client = *socket_context;
    if (code == MHD_CONNECTION_NOTIFY_STARTED) {
        *socket_context = client = take_arrival(self, handle);
        LIST_INSERT_HEAD(&self->connections, client, link);
        connection_begin(client, handle);
    } else if (!linger_begin(client)) {
        LIST_REMOVE(client, link);
        connection_free(client);
    }
}

static double watch_interval(const worker *self)
{
    const settings *chosen = self->loop.service->settings;
    if (self->loop.service->phase == SERVICE_DRAINING)
        return DRAINING_WATCH_SECONDS;
    return fmin(WATCH_SECONDS, fmin(chosen->request_timeout, chosen->idle_timeout) / 4);
}

static void wait_for_events(worker *self, int events)
{
    MHD_UNSIGNED_LONG_LONG milliseconds;
    if (MHD_get_timeout(self->http, &milliseconds) == MHD_YES && milliseconds == 0)
        return;
    int timeout = LIST_EMPTY(&self->connections) ? -1 : (int)ceil(watch_interval(self) * 1e3);
    struct pollfd watched[] = {{events, POLLIN, 0}, {self->loop.doorbell, POLLIN, 0}};
    eventfd_t rings;
    if (poll(watched, 2, timeout) > 0 && watched[1].revents)
        eventfd_read(self->loop.doorbell, &rings);
}

static void end_lingering(connection *client)
{
    LIST_REMOVE(client, link);
    linger_end(client);
}

static void watch_connections(worker *self)
{
    for (connection *client = LIST_FIRST(&self->connections), *next; client; client = next) {
        next = LIST_NEXT(client, link);
        if (client->suspended)
            departure_watch(client);
        else if (client->handle)
            connection_watch(client, driver_time_out, self->site);
        else if (linger_is_over(client))
            end_lingering(client);
    }
}

static void take_turn(worker *self)
{
    loop_begin_turn(&self->loop);
    MHD_run(self->http);
    drop_failed_arrivals(self);
    loop_end_turn(&self->loop);
    if (self->challenged)
        self->challenged = false;

    /* Only now that all that has arrived is read can a client be called late. */
    if (self->loop.now - self->last_watch < watch_interval(self))
        return;
    self->last_watch = self->loop.now;
    watch_connections(self);
}

static void *run(void *context)
{
    worker *self = context;
    pthread_setname_np(pthread_self(), "worker");
    int events = MHD_get_daemon_info(self->http, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
    while (!self->stopping) {
        wait_for_events(self, events);
        take_turn(self);
    }

    /* libmicrohttpd aborts if it is stopped with a connection suspended. */
    loop_begin_turn(&self->loop);
    for (connection *client = LIST_FIRST(&self->connections); client;
         client = LIST_NEXT(client, link))
        if (client->suspended)
            offload_resume(client);
    return NULL;
}

__attribute__((format(printf, 2, 0))) static void
on_library_message(void *unused, const char *format, va_list arguments)
{
    (void)unused;
    char text[256];
    if (!log_wants(LEVEL_DEBUG))
        return;
    vsnprintf(text, sizeof text, format, arguments);
    log_say(LEVEL_DEBUG, "libmicrohttpd: %.*s", (int)strcspn(text, "\n"), text);
}

static struct MHD_Daemon *start_http(worker *self)
{
    const tls_pair *pair = self->loop.service->credentials.pair;
    struct MHD_OptionItem tls[] = {
        {MHD_OPTION_HTTPS_MEM_CERT, 0, pair ? pair->certificate : NULL},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, pair ? pair->key : NULL},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    struct MHD_OptionItem plain[] = {{MHD_OPTION_END, 0, NULL}};
    unsigned flags = MHD_USE_EPOLL | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME |
                     MHD_USE_ERROR_LOG | (pair ? MHD_USE_TLS : 0);
    /* clang-format off */
    return MHD_start_daemon(flags, 0, NULL, NULL, driver_continue, NULL,
        MHD_OPTION_EXTERNAL_LOGGER, on_library_message, NULL,
        MHD_OPTION_URI_LOG_CALLBACK, driver_begin, self->site,
        MHD_OPTION_NOTIFY_COMPLETED, driver_end, NULL,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, self,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)INT_MAX,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)HEAD_POOL_SIZE,
        MHD_OPTION_ARRAY, pair ? tls : plain,
        MHD_OPTION_END);
    /* clang-format on */
}

static void dismantle(worker *self)
{
    if (self->http)
        MHD_stop_daemon(self->http);
    drop_failed_arrivals(self);
    for (connection *client = LIST_FIRST(&self->connections), *next; client; client = next) {
        next = LIST_NEXT(client, link);
        end_lingering(client);
    }
    loop_close(&self->loop);
}

bool worker_start(worker *self, service *shared, site *served, metrics *own)
{
    *self = (worker){.site = served};
    STAILQ_INIT(&self->arriving);
    if (loop_open(&self->loop, shared, own) && (self->http = start_http(self)) &&
        (errno = thread_start(&self->thread, run, self)) == 0)
        return true;
    log_say(LEVEL_ERROR, "cannot start a worker: %s", strerror(errno));
    dismantle(self);
    return false;
}

void worker_stop(worker *self)
{
    self->stopping = true;
    loop_wake(&self->loop);
    pthread_join(self->thread, NULL);
    dismantle(self);
}
