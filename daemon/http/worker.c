#include "http/worker.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <sodium.h>
#include <stdio.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "clock.h"
#include "http/connection.h"
#include "log.h"

/* How often deadlines are checked. */
static const double WATCH_SECONDS = 0.25, DRAINING_WATCH_SECONDS = 0.02;

void worker_wake(worker *self)
{
    eventfd_write(self->doorbell, 1);
}

static void post(worker *self, connection *client)
{
    pthread_mutex_lock(&self->mail_lock);
    STAILQ_INSERT_TAIL(&self->mail, client, mail_link);
    self->has_mail = true;
    pthread_mutex_unlock(&self->mail_lock);
    worker_wake(self);
}

void worker_hand_over(worker *self, connection *client)
{
    client->worker = self;
    client->newcomer = true;
    atomic_fetch_add(&self->newcomers, 1);
    atomic_fetch_add(&self->connection_count, 1);
    post(self, client);
}

/* Long answers weigh most, with the newcomers that may ask for one; connections settle a tie. */
uint64_t worker_load(const worker *self)
{
    uint64_t newcomers = self->newcomers, ended = self->metrics->streams_ended;
    return (self->metrics->streams_begun - ended + newcomers) << 32 | self->connection_count;
}

/*
 * One system call serves several requests. What is left is dropped at the end of the turn, so
 * servers cloned from a snapshot have no store of seeds in common for their next clients.
 */
variate_seed worker_fresh_seed(worker *self)
{
    if (self->seeds_left == 0) {
        randombytes_buf(self->seeds, sizeof self->seeds);
        self->seeds_left = sizeof self->seeds / sizeof *self->seeds;
    }
    return self->seeds[--self->seeds_left];
}

static void work_and_return(void *context)
{
    connection *client = context;
    client->work(&client->exchange);
    post(client->worker, client);
}

void worker_run_off_loop(connection *client, void (*work)(exchange *))
{
    connection_expect(client, EXPECT_NOTHING);
    client->suspended = true;
    MHD_suspend_connection(client->handle);
    client->work = work;
    client->job = (background_job){.run = work_and_return, .context = client};
    background_submit(client->worker->service->background, &client->job);
}

static void resume(connection *client)
{
    client->suspended = false;
    connection_expect(client, EXPECT_READING);
    MHD_resume_connection(client->handle);
}

/*
 * libmicrohttpd takes up a connection at once or, from version 1.0, in its next run. If it cannot,
 * it closes the socket, perhaps without a word.
 */
static void admit(worker *self, connection *client)
{
    STAILQ_INSERT_TAIL(&self->arriving, client, mail_link);
    MHD_add_connection(self->http, client->socket, &client->peer.any, client->peer.length);
}

static connection *take_arrival(worker *self, struct MHD_Connection *handle)
{
    int socket = MHD_get_connection_info(handle, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    connection *client = STAILQ_FIRST(&self->arriving);
    while (client->socket != socket)
        client = STAILQ_NEXT(client, mail_link);
    STAILQ_REMOVE(&self->arriving, client, connection, mail_link);
    return client;
}

static void drop_failed_arrivals(worker *self)
{
    for (connection *client; (client = STAILQ_FIRST(&self->arriving));) {
        STAILQ_REMOVE_HEAD(&self->arriving, mail_link);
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
        client->handle = handle;
        LIST_INSERT_HEAD(&self->connections, client, link);
        connection_expect(client, EXPECT_REQUEST);
    } else {
        LIST_REMOVE(client, link);
        connection_free(client);
    }
}

static void take_mail(worker *self)
{
    struct worker_mail mail = STAILQ_HEAD_INITIALIZER(mail);
    pthread_mutex_lock(&self->mail_lock);
    STAILQ_CONCAT(&mail, &self->mail);
    self->has_mail = false;
    pthread_mutex_unlock(&self->mail_lock);

    for (connection *client = STAILQ_FIRST(&mail), *next; client; client = next) {
        next = STAILQ_NEXT(client, mail_link);
        if (client->suspended)
            resume(client);
        else
            admit(self, client);
    }
}

static double watch_interval(const worker *self)
{
    const settings *chosen = self->service->settings;
    if (self->service->phase == SERVICE_DRAINING)
        return DRAINING_WATCH_SECONDS;
    return fmin(WATCH_SECONDS, fmin(chosen->request_timeout, chosen->idle_timeout) / 4);
}

static void wait_for_events(worker *self, int events)
{
    MHD_UNSIGNED_LONG_LONG milliseconds;
    if (MHD_get_timeout(self->http, &milliseconds) == MHD_YES && milliseconds == 0)
        return;
    int timeout = LIST_EMPTY(&self->connections) ? -1 : (int)ceil(watch_interval(self) * 1e3);
    struct pollfd watched[] = {{events, POLLIN, 0}, {self->doorbell, POLLIN, 0}};
    eventfd_t rings;
    if (poll(watched, 2, timeout) > 0 && watched[1].revents)
        eventfd_read(self->doorbell, &rings);
}

static void take_turn(worker *self)
{
    self->now = clock_now();
    self->last_pieces = self->pieces;
    self->pieces = 0;
    if (self->has_mail)
        take_mail(self);
    MHD_run(self->http);
    drop_failed_arrivals(self);
    self->seeds_left = 0;
    if (self->challenged)
        self->challenged = false;

    /* Only now that all that has arrived is read can a client be called late. */
    if (self->now - self->last_watch < watch_interval(self))
        return;
    self->last_watch = self->now;
    for (connection *client = LIST_FIRST(&self->connections); client;
         client = LIST_NEXT(client, link))
        connection_watch(client);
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
    take_mail(self);
    for (connection *client = LIST_FIRST(&self->connections); client;
         client = LIST_NEXT(client, link))
        if (client->suspended)
            resume(client);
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
    const credentials *secrets = &self->service->credentials;
    struct MHD_OptionItem tls[] = {
        {MHD_OPTION_HTTPS_MEM_CERT, 0, secrets->certificate},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, secrets->key},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    struct MHD_OptionItem plain[] = {{MHD_OPTION_END, 0, NULL}};
    unsigned flags = MHD_USE_EPOLL | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME |
                     MHD_USE_ERROR_LOG | (secrets->key ? MHD_USE_TLS : 0);
    /* clang-format off */
    return MHD_start_daemon(flags, 0, NULL, NULL, exchange_continue, NULL,
        MHD_OPTION_EXTERNAL_LOGGER, on_library_message, NULL,
        MHD_OPTION_URI_LOG_CALLBACK, exchange_begin, NULL,
        MHD_OPTION_NOTIFY_COMPLETED, exchange_end, NULL,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, self,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)INT_MAX,
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)HEAD_POOL_SIZE,
        MHD_OPTION_ARRAY, secrets->key ? tls : plain,
        MHD_OPTION_END);
    /* clang-format on */
}

static void dismantle(worker *self)
{
    if (self->http)
        MHD_stop_daemon(self->http);
    drop_failed_arrivals(self);
    if (self->doorbell >= 0)
        close(self->doorbell);
    pthread_mutex_destroy(&self->mail_lock);
}

bool worker_start(worker *self, service *shared, metrics *own)
{
    *self = (worker){.service = shared, .metrics = own};
    STAILQ_INIT(&self->arriving);
    STAILQ_INIT(&self->mail);
    pthread_mutex_init(&self->mail_lock, NULL);
    if ((self->doorbell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) >= 0 &&
        (self->http = start_http(self)) &&
        (errno = pthread_create(&self->thread, NULL, run, self)) == 0)
        return true;
    log_say(LEVEL_ERROR, "cannot start a worker: %s", strerror(errno));
    dismantle(self);
    return false;
}

void worker_stop(worker *self)
{
    self->stopping = true;
    worker_wake(self);
    pthread_join(self->thread, NULL);
    dismantle(self);
}
