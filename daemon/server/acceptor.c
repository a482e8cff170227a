#include "server/acceptor.h"

#include <errno.h>
#include <math.h>
#include <netinet/tcp.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/log.h"
#include "basics.h"
#include "exchange/exchange.h"

enum {
    BATCH = 64, /* Between looks at the signals and the other listeners. */
    MAX_SURPLUS = 256,
    OWN_DESCRIPTORS = 8, /* The standard three, signals, the access log, notices, two spare. */
};

static const double FULL_PAUSE_SECONDS = 0.005, FAILURE_PAUSE_SECONDS = 0.05;
static const double WARNING_INTERVAL_SECONDS = 60;

static uint64_t raise_file_limit(void)
{
    struct rlimit limit = {1024, 1024};
    getrlimit(RLIMIT_NOFILE, &limit);
    struct rlimit raised = {limit.rlim_max, limit.rlim_max};
    return setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : limit.rlim_cur;
}

bool acceptor_init(acceptor *self, service *shared, size_t listener_count)
{
    const settings *chosen = shared->settings;
    uint64_t limit = raise_file_limit();
    uint64_t reserved = OWN_DESCRIPTORS + listener_count + chosen->threads * WORKER_DESCRIPTORS;
    if (limit < reserved + 2)
        return log_failure("the limit of %ju open files is too low for %ju threads: raise it "
                           "(ulimit -n) or lower threads",
                           (uintmax_t)limit, (uintmax_t)chosen->threads);
    uint64_t room = limit - reserved;
    uint64_t least_surplus = least(MAX_SURPLUS, room / 16 + 1);
    shared->max_connections = (unsigned)least(chosen->max_connections, room - least_surplus);
    *self = (acceptor){.service = shared,
                       .max_surplus = (unsigned)least(MAX_SURPLUS, room - shared->max_connections),
                       .last_warning = -INFINITY};
    return true;
}

static worker *least_busy(const acceptor *self)
{
    worker *best = NULL;
    uint64_t lightest = UINT64_MAX;
    for (size_t i = 0; i < self->service->settings->threads; i++) {
        uint64_t load = loop_load(&self->workers[i].loop);
        if (!best || load < lightest) {
            best = &self->workers[i];
            lightest = load;
        }
    }
    return best;
}

/* The listener stays readable, so trying again at once would spin. */
static bool pause_for(acceptor *self, double seconds, const char *reason)
{
    double now = clock_now();
    self->paused_until = now + seconds;
    if (now - self->last_warning > WARNING_INTERVAL_SECONDS) {
        self->last_warning = now;
        log_say(LEVEL_WARNING, "new connections have to wait: %s", reason);
    }
    return false;
}

static void tune(int socket, const address *peer)
{
    /* Otherwise each reader that stalls has megabytes generated for it, and held in the kernel. */
    const int backlog = 512 * 1024;
    if (address_is_unix(peer)) {
        setsockopt(socket, SOL_SOCKET, SO_SNDBUF, &backlog, sizeof backlog);
        return;
    }
    setsockopt(socket, IPPROTO_TCP, TCP_NOTSENT_LOWAT, &backlog, sizeof backlog);

    /* Loopback has no congestion. Where BBR is the default, its pacing costs a third more time. */
    if (address_is_local(peer))
        setsockopt(socket, IPPROTO_TCP, TCP_CONGESTION, "reno", strlen("reno"));
}

static bool take_one(acceptor *self, int listener)
{
    service *shared = self->service;
    if (shared->connections >= shared->max_connections && shared->surplus >= self->max_surplus)
        return pause_for(self, FULL_PAUSE_SECONDS, "max-connections is reached");

    address peer = {.length = sizeof peer.storage};
    int socket = accept4(listener, &peer.any, &peer.length, SOCK_NONBLOCK | SOCK_CLOEXEC);
    if (socket < 0) {
        if (errno == EAGAIN || errno == EINTR || errno == ECONNABORTED)
            return errno != EAGAIN;
        return pause_for(self, FAILURE_PAUSE_SECONDS, strerror(errno));
    }
    worker *chosen = least_busy(self);
    connection *client = connection_new(&chosen->loop, socket, &peer, sizeof(exchange));
    if (!client) {
        close(socket);
        return pause_for(self, FAILURE_PAUSE_SECONDS, strerror(ENOMEM));
    }
    tune(socket, &peer);
    worker_hand_over(chosen, client);
    return true;
}

bool acceptor_take(acceptor *self, int listener)
{
    for (int i = 0; i < BATCH; i++)
        if (!take_one(self, listener))
            return false;
    return true;
}
