#include "threads/relay.h"

#include <time.h>

#include "basics.h"

enum { SLOTS_A_THREAD = 2 };

/* A reader that leaves this long between light pieces needs no help, and its helpers leave. */
static const double SLOW_SECONDS = 0.01;
static const double HIRING_SECONDS = 200e-6; /* For the last helpers to show what they do. */
static const double WATCH_SECONDS = 0.005;   /* Between a waiting reader's checks for its end. */

typedef struct slot {
    STAILQ_ENTRY(slot) link;
    uint64_t piece;
    const helper *owner;
    enum { SLOT_BEGUN, SLOT_MADE, SLOT_UNWANTED } state;
    size_t length;
    char room[];
} slot;

/* Whole blocks are made in place only where they are aligned. */
static char *bytes_of(slot *self)
{
    return self->room + -(uintptr_t)self->room % CACHE_LINE;
}

static size_t slot_size(const relay *self)
{
    return sizeof(slot) + CACHE_LINE + self->piece_size;
}

/* ---- With the lock held ---- */

static bool wait_for(relay *self, pthread_cond_t *event, double seconds)
{
    enum { SECOND = 1000000000 };
    struct timespec end;
    clock_gettime(CLOCK_REALTIME, &end);
    end.tv_nsec += (long)(seconds * SECOND);
    end.tv_sec += end.tv_nsec / SECOND;
    end.tv_nsec %= SECOND;
    return pthread_cond_timedwait(event, &self->lock, &end) == 0;
}

static void release_spares(relay *self)
{
    const variate_allocator *allocator = &self->crew->allocator;
    for (slot *spare; (spare = STAILQ_FIRST(&self->spare)); self->slots--) {
        STAILQ_REMOVE_HEAD(&self->spare, link);
        allocator->release(allocator->context, spare, slot_size(self));
    }
}

/* The latest is used first, since it is still in the cache. */
static void put_back(relay *self, slot *done)
{
    STAILQ_INSERT_HEAD(&self->spare, done, link);
    if (self->crew->active)
        pthread_cond_signal(&self->freed);
    else
        release_spares(self);
}

static slot *claim(relay *self, const helper *owner)
{
    const variate_allocator *allocator = &self->crew->allocator;
    slot *next = STAILQ_FIRST(&self->spare);
    if (self->unclaimed >= self->crew->job.pieces)
        return NULL;
    if (next)
        STAILQ_REMOVE_HEAD(&self->spare, link);
    else if (self->slots < SLOTS_A_THREAD * (self->crew->active + 1) &&
             (next = allocator->allocate(allocator->context, slot_size(self))))
        self->slots++;
    else
        return NULL;
    *next = (slot){.piece = self->unclaimed++, .owner = owner};
    STAILQ_INSERT_TAIL(&self->claimed, next, link);
    return next;
}

/* Lets go of the lock meanwhile. */
static bool fill(relay *self, slot *claimed, void *maker)
{
    pthread_mutex_unlock(&self->lock);
    size_t length = self->make(self->crew->job.context, maker, claimed->piece, bytes_of(claimed));
    pthread_mutex_lock(&self->lock);
    if (claimed->state == SLOT_UNWANTED) {
        put_back(self, claimed);
    } else {
        claimed->state = SLOT_MADE;
        claimed->length = length;
        pthread_cond_signal(&self->made);
    }
    return length;
}

/* ---- A helper ---- */

static void help(void *context, helper *own, void *maker)
{
    relay *self = context;
    pthread_mutex_lock(&self->lock);
    for (bool useful = true; useful && helper_may_go_on(own);) {
        slot *claimed = claim(self, own);
        useful = claimed ? fill(self, claimed, maker)
                         : self->unclaimed < self->crew->job.pieces &&
                               wait_for(self, &self->freed, 2 * SLOW_SECONDS);
    }
    release_spares(self);
    pthread_mutex_unlock(&self->lock);
}

/* ---- The reader ---- */

void relay_start(relay *self, crew *helpers, relay_make_fn *make, size_t piece_size,
                 double piece_seconds)
{
    *self = (relay){helpers,
                    make,
                    piece_size,
                    piece_seconds,
                    .lock = PTHREAD_MUTEX_INITIALIZER,
                    .freed = PTHREAD_COND_INITIALIZER,
                    .made = PTHREAD_COND_INITIALIZER};
    STAILQ_INIT(&self->claimed);
    STAILQ_INIT(&self->spare);
}

/*
 * The reader has had to make a piece, so more hands may help. Light pieces get twice as many each
 * time, which stops where the reader's own sending is the limit. `pace` is a piece's seconds
 * lately.
 */
static void hire(relay *self, double pace, uint64_t unclaimed)
{
    crew *all = self->crew;
    unsigned at_hand = all->active + 1;
    uint64_t left = all->job.pieces - least(unclaimed, all->job.pieces);
    double now = crew_clock();
    if (now < self->next_hiring || (!all->job.heavy && pace > SLOW_SECONDS))
        return;
    unsigned wanted =
        all->job.heavy
            ? crew_wanted(all, self->piece_seconds * (double)(left + 1) / at_hand, left + at_hand)
            : (unsigned)least(crew_wanted(all, pace * (double)left, left), at_hand);
    crew_hire(all, wanted, help, self);
    self->next_hiring = now + HIRING_SECONDS + 2 * all->job.setup_seconds;
}

static void drop_all(relay *self)
{
    pthread_mutex_lock(&self->lock);
    self->crew->order = CREW_STOP;
    pthread_cond_broadcast(&self->freed);
    pthread_mutex_unlock(&self->lock);
    crew_join(self->crew);
    STAILQ_CONCAT(&self->spare, &self->claimed);
    if (self->in_hand)
        STAILQ_INSERT_HEAD(&self->spare, self->in_hand, link);
    self->in_hand = NULL;
    release_spares(self);
}

void relay_restart(relay *self, uint64_t first)
{
    drop_all(self);
    self->unclaimed = first;
    self->last_turn = crew_clock();
    self->next_hiring = 0;
    if (self->crew->job.heavy)
        hire(self, 0, first);
}

/* With the lock held, as `fill`. False if the reader should give up on the piece. */
static bool await(relay *self, const slot *wanted)
{
    const request_host *host = &self->crew->host;
    self->crew->awaited = wanted->owner;
    wait_for(self, &self->made, WATCH_SECONDS);
    pthread_mutex_unlock(&self->lock);
    bool cancelled = host->cancelled && host->cancelled(host->context);
    pthread_mutex_lock(&self->lock);
    return !cancelled;
}

span relay_take(relay *self, uint64_t piece, void *maker)
{
    double now = crew_clock(), pace = now - self->last_turn;
    self->last_turn = now;
    pthread_mutex_lock(&self->lock);
    if (self->in_hand)
        put_back(self, self->in_hand);
    self->in_hand = NULL;
    slot *next = STAILQ_FIRST(&self->claimed);
    next = next && next->piece == piece ? next : NULL;
    if (self->unclaimed <= piece)
        self->unclaimed = piece + 1;

    bool worked = false;
    while (next && next->state == SLOT_BEGUN) {
        slot *ahead = claim(self, NULL);
        if (ahead && !fill(self, ahead, maker))
            self->unclaimed = self->crew->job.pieces; /* The answer will not get further. */
        if (!ahead && !(self->crew->job.heavy && await(self, next)))
            break;
        worked |= ahead != NULL;
    }
    self->crew->awaited = NULL;
    if (next) {
        STAILQ_REMOVE_HEAD(&self->claimed, link);
        if (next->state == SLOT_BEGUN)
            next->state = SLOT_UNWANTED;
        else
            self->in_hand = next;
    }
    uint64_t unclaimed = self->unclaimed;
    pthread_mutex_unlock(&self->lock);

    span bytes = self->in_hand ? (span){bytes_of(self->in_hand), self->in_hand->length} : (span){0};
    if (worked || !bytes.length)
        hire(self, pace, unclaimed);
    return bytes;
}

void relay_end(relay *self)
{
    drop_all(self);
    pthread_cond_destroy(&self->freed);
    pthread_cond_destroy(&self->made);
    pthread_mutex_destroy(&self->lock);
}
