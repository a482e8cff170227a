#include "server/server.h"

#include <errno.h>
#include <malloc.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/log.h"
#include "base/thread.h"
#include "exchange/access_log.h"
#include "exchange/pages.h"
#include "server/acceptor.h"
#include "server/listeners.h"
#include "server/watchdog.h"

typedef struct server {
    service service;
    site site;
    listeners listeners;
    acceptor acceptor;
    watchdog watchdog;
    worker *workers;
    size_t workers_started;
    int signals;
} server;

static const double DRAIN_POLL_SECONDS = 0.005;

/* Large blocks go back to the system when freed, so that max-memory bounds what is resident. */
static void tune_malloc(void)
{
#ifdef M_MMAP_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}

/* Before any thread starts, so that all inherit the mask. */
static bool catch_signals(server *self)
{
    static const int numbers[] = {SIGTERM, SIGINT, SIGHUP, SIGUSR1, SIGUSR2};
    sigset_t caught;
    sigemptyset(&caught);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        sigaddset(&caught, numbers[i]);
    pthread_sigmask(SIG_BLOCK, &caught, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    self->signals = signalfd(-1, &caught, SFD_NONBLOCK | SFD_CLOEXEC);
    return self->signals >= 0 || log_failure("cannot catch signals: %s", strerror(errno));
}

static void *aligned_zeros(size_t size)
{
    void *memory = aligned_alloc(CACHE_LINE, size);
    return memory ? memset(memory, 0, size) : NULL;
}

static bool start_threads(server *self)
{
    service *shared = &self->service;
    size_t count = shared->settings->threads;
    /* One more than the workers, so that a single job never blocks its lane. */
    lanes_init(&shared->lanes, (unsigned)count + 1);
    idle_init(&shared->idle, (unsigned)count, &shared->budget);
    if (!(self->site.page_bodies = pages_make()) ||
        !(shared->metrics = aligned_zeros(count * sizeof(metrics))) ||
        !(self->workers = aligned_zeros(count * sizeof(worker))) ||
        !(shared->background = background_start()))
        return log_failure("cannot start: %s", strerror(errno));
    self->acceptor.workers = self->workers;
    for (size_t i = 0; i < count; i++, self->workers_started++)
        if (!worker_start(&self->workers[i], shared, &self->site, &shared->metrics[i]))
            return false;
    return true;
}

static bool start(server *self, const settings *chosen)
{
    service *shared = &self->service;
    shared->settings = chosen;
    shared->budget.limit = chosen->max_memory;
    shared->start_time = (double)time(NULL);
    tune_malloc();
    thread_limit_heaps();
    if (settings_token_is_astray(chosen))
        return log_failure("%s", SETTINGS_STRAY_TOKEN);
    return credentials_load(&shared->credentials, chosen) && catch_signals(self) &&
           (log_begin_queueing() || log_failure("cannot start: %s", strerror(errno))) &&
           listeners_open(&self->listeners, chosen) && access_log_open(&self->site, chosen) &&
           acceptor_init(&self->acceptor, shared, self->listeners.count) && start_threads(self);
}

static void stop(server *self)
{
    service *shared = &self->service;
    listeners_close(&self->listeners);
    shared->phase = SERVICE_STOPPING;
    if (shared->background)
        background_halt(shared->background);
    for (size_t i = 0; i < self->workers_started; i++)
        worker_stop(&self->workers[i]);
    if (shared->background)
        background_free(shared->background);
    free(self->workers);
    free(shared->metrics);
    pages_free(self->site.page_bodies);
    credentials_free(&shared->credentials);
    outlet_close(self->site.access_log);
    log_end_queueing();
    if (self->signals >= 0)
        close(self->signals);
}

static void announce(const server *self)
{
    const settings *chosen = self->service.settings;
    const char *scheme = self->service.credentials.tls ? "https://" : "http://";
    char urls[SETTINGS_MAX_LISTEN * (sizeof(address_text) + 16)] = "";
    for (size_t i = 0, length = 0; i < self->listeners.count; i++) {
        const address *where = &self->listeners.each[i].address;
        length += (size_t)snprintf(urls + length, sizeof urls - length, "%s%s%s", i ? ", " : "",
                                   address_is_unix(where) ? "" : scheme, address_name(where).text);
    }
    log_say(LEVEL_INFO, "listening on %s with %ju thread%s, instruction set %s, version %s", urls,
            (uintmax_t)chosen->threads, chosen->threads == 1 ? "" : "s",
            variate_isa_name(settings_isa(chosen)), variate_version());
}

static void warn_of_risks(const server *self)
{
    const service *shared = &self->service;
    for (size_t i = 0; i < self->listeners.count && !shared->credentials.token_required; i++) {
        const address *where = &self->listeners.each[i].address;
        if (!address_is_local(where))
            log_say(LEVEL_WARNING,
                    "%s is open beyond loopback with no token: anyone who can reach it may use "
                    "this machine's processors (see token-file)",
                    address_name(where).text);
    }
#ifdef __x86_64__
    if (variate_isa_best() == VARIATE_ISA_PORTABLE)
        log_say(LEVEL_WARNING, "this CPU lacks AVX2 or FMA, or a virtual machine hides them: the "
                               "values are the same, but come much more slowly");
#endif
    if (shared->max_connections < shared->settings->max_connections)
        log_say(LEVEL_WARNING,
                "max-connections is lowered to %u to fit the limit on open files (ulimit -n)",
                shared->max_connections);
}

static void reload(server *self)
{
    const settings *chosen = self->service.settings;
    bool log_is_new = access_log_reopen(&self->site, chosen);
    if (credentials_reload(&self->service.credentials, chosen) && log_is_new)
        log_say(LEVEL_INFO, "reloaded");
    else
        log_say(LEVEL_WARNING, "reloaded in part: what could not be replaced stays in use");
}

/* Gives the signal if it is one to stop on, and else 0. */
static int take_signal(server *self)
{
    struct signalfd_siginfo caught;
    if (read(self->signals, &caught, sizeof caught) <= 0)
        return 0;
    if (caught.ssi_signo == SIGTERM || caught.ssi_signo == SIGINT)
        return (int)caught.ssi_signo;
    reload(self);
    return 0;
}

/* Accepts connections until `deadline`, and gives 0; or until a signal to stop, and gives that. */
static int attend_until(server *self, double deadline)
{
    for (double now; (now = clock_now()) < deadline;) {
        double wake = fmin(deadline, watchdog_attend(&self->watchdog, now));
        struct pollfd watched[1 + SETTINGS_MAX_LISTEN] = {{self->signals, POLLIN, 0}};
        nfds_t count = 1;
        if (now < self->acceptor.paused_until)
            wake = fmin(wake, self->acceptor.paused_until);
        else
            for (; count <= self->listeners.count; count++)
                watched[count] = (struct pollfd){self->listeners.each[count - 1].socket, POLLIN, 0};

        poll(watched, count, (int)ceil(fmin(wake - now, 3600) * 1e3));
        int stopping = watched[0].revents ? take_signal(self) : 0;
        if (stopping)
            return stopping;
        for (nfds_t i = 1; i < count; i++)
            if (watched[i].revents)
                acceptor_take(&self->acceptor, watched[i].fd);
    }
    return 0;
}

/* Closing a listener would reset the connections that wait on it, so take those first. */
static void stop_listening(server *self)
{
    double deadline = clock_now() + 0.1;
    for (size_t i = 0; i < self->listeners.count; i++)
        while (acceptor_take(&self->acceptor, self->listeners.each[i].socket) &&
               clock_now() < deadline)
            continue;
    listeners_close(&self->listeners);
}

static unsigned open_connections(const server *self)
{
    return self->service.connections + self->service.surplus;
}

/* A second signal ends each wait. */
static void drain(server *self, double delay)
{
    service *shared = &self->service;
    sd_notify(false, "STOPPING=1");
    if (self->listeners.inherited) /* What waits on them is for our successor. */
        listeners_close(&self->listeners);
    shared->phase = SERVICE_LEAVING;
    log_say(LEVEL_INFO, "draining; a second signal stops at once");
    if (attend_until(self, clock_now() + delay))
        return;

    stop_listening(self);
    shared->draining_since = clock_now();
    shared->phase = SERVICE_DRAINING;
    log_say(LEVEL_INFO, "taking no new work");
    for (size_t i = 0; i < self->workers_started; i++)
        loop_wake(&self->workers[i].loop);
    double deadline = shared->draining_since + shared->settings->drain_timeout;
    while (open_connections(self) > 0 && clock_now() < deadline)
        if (attend_until(self, clock_now() + DRAIN_POLL_SECONDS))
            return;
}

bool server_run(const settings *chosen)
{
    server self = {.signals = -1};
    bool started = start(&self, chosen);
    if (started) {
        announce(&self);
        warn_of_risks(&self);
        watchdog_init(&self.watchdog, self.workers, self.workers_started);
        sd_notify(false, "READY=1");
        int signal = attend_until(&self, INFINITY);
        drain(&self, signal == SIGTERM ? chosen->drain_delay : 0);
        if (open_connections(&self) > 0)
            log_say(LEVEL_WARNING, "cutting %u unfinished connection(s)", open_connections(&self));
    }
    stop(&self);
    return started;
}
