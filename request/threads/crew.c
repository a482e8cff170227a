#include "threads/crew.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

enum {
    STACK_SIZE = 2 << 20,  /* Several times what any work takes, under a sanitizer too. */
    MOST_MEMORY = 1 << 30, /* Of a whole crew: each helper has its own copy of a law's tables. */
    PAUSE_NANOSECONDS = 2000000,
};

/* The least work that is worth a thread: about ten times what starting one takes. */
static const double LEAST_SHARE_SECONDS = 400e-6;

struct helper {
    crew *crew;
    crew_task *task;
    void *context;
    pthread_t thread;
    bool has_core, is_open;
    atomic_bool has_ended;
    helper *next;
};

double crew_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void *allocate(void *context, size_t size)
{
    crew *self = context;
    const request_lender *lender = self->host.lender;
    void *memory = NULL;
    if (atomic_fetch_add(&self->memory, size) + size <= MOST_MEMORY)
        memory = lender ? lender->memory.allocate(lender->memory.context, size) : malloc(size);
    if (!memory) {
        self->memory -= size;
        self->full = true;
    }
    return memory;
}

static void release(void *context, void *memory, size_t size)
{
    crew *self = context;
    const request_lender *lender = self->host.lender;
    if (lender)
        lender->memory.release(lender->memory.context, memory, size);
    else
        free(memory);
    self->memory -= size;
}

void crew_start(crew *self, const crew_job *job, const request_host *host)
{
    *self = (crew){.job = *job, .host = *host, .allocator = {allocate, release, self}};
}

static bool borrow_core(const crew *self)
{
    return !self->host.lender || self->host.lender->borrow(self->host.lender->context);
}

static void return_core(const crew *self)
{
    if (self->host.lender)
        self->host.lender->give_back(self->host.lender->context);
}

static bool keeps_core(helper *self)
{
    const request_lender *lender = self->crew->host.lender;
    if (self->has_core && lender && lender->is_short(lender->context)) {
        self->has_core = false;
        return_core(self->crew);
    }
    return self->has_core;
}

bool helper_may_go_on(helper *self)
{
    return self->crew->order == CREW_WORK && keeps_core(self);
}

/* A helper that loses its core drops a light piece, and pauses in a heavy one. */
static bool is_cancelled(void *context)
{
    helper *self = context;
    crew *all = self->crew;
    if (!self->is_open)
        return !helper_may_go_on(self);
    while (all->order != CREW_STOP) {
        if (keeps_core(self) || all->awaited == self)
            return false;
        if (!all->job.heavy)
            break;
        nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
        self->has_core = borrow_core(all);
    }
    return true;
}

static void *run(void *context)
{
    helper *self = context;
    crew *all = self->crew;
    request_host host = {.max_n = all->host.max_n,
                         .isa = all->host.isa,
                         .allocator = &all->allocator,
                         .cancelled = is_cancelled,
                         .context = self};
#ifdef __linux__
    pthread_setname_np(pthread_self(), "variate-helper");
#endif
    void *maker = all->job.open(all->job.context, &host);
    if (maker) {
        self->is_open = true;
        self->task(self->context, self, maker);
        all->job.close(maker);
    }
    if (self->has_core)
        return_core(all);
    all->active--;
    self->has_ended = true;
    return NULL;
}

/* Signals are the host's business, so a helper starts with all of them blocked. */
static bool start_thread(helper *self)
{
    pthread_attr_t attributes;
    sigset_t all, before;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = pthread_create(&self->thread, &attributes, run, self);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return !error;
}

static bool add_helper(crew *self, crew_task *task, void *context)
{
    helper *added = allocate(self, sizeof *added);
    if (!added)
        return false;
    *added = (helper){self, task, context, .has_core = true, .next = self->helpers};
    self->active++;
    if (start_thread(added)) {
        self->helpers = added;
        return true;
    }
    self->active--;
    self->full = true;
    release(self, added, sizeof *added);
    return false;
}

static void join(crew *self, bool all)
{
    for (helper **link = &self->helpers, *each; (each = *link);) {
        if (!all && !each->has_ended) {
            link = &each->next;
            continue;
        }
        pthread_join(each->thread, NULL);
        *link = each->next;
        release(self, each, sizeof *each);
    }
}

unsigned crew_wanted(const crew *self, double seconds, uint64_t pieces)
{
    double at_hand = self->active + 1;
    double shares = seconds * at_hand / (LEAST_SHARE_SECONDS + self->job.setup_seconds);
    double useful = fmin(fmin(shares, (double)pieces), REQUEST_MOST_THREADS);
    return useful > at_hand ? (unsigned)(useful - at_hand) : 0;
}

void crew_hire(crew *self, unsigned count, crew_task *task, void *context)
{
    join(self, false);
    if (count && self->host.threads == REQUEST_ALL_CPUS)
        self->host.threads = request_cpus();
    for (; count && !self->full && self->active + 1 < self->host.threads; count--) {
        if (!borrow_core(self))
            return;
        if (!add_helper(self, task, context))
            return_core(self);
    }
}

void crew_join(crew *self)
{
    join(self, true);
    self->order = CREW_WORK;
}
