#include "net/lanes.h"

#include "base/clock.h"

static const double TURN_SECONDS = 0.003;

/* The processor time after which a request leaves each lane. */
static const double SHORT_SECONDS = 0.005, MEDIUM_SECONDS = 0.1, BULKY_SECONDS = 2;

struct lane_waiter {
    pthread_cond_t called;
    bool has_place;
    TAILQ_ENTRY(lane_waiter) link;
};

void lanes_init(lanes *self, unsigned places_each)
{
    pthread_mutex_init(&self->lock, NULL);
    for (struct lane *lane = self->each; lane < self->each + LANE_COUNT; lane++) {
        lane->free_places = places_each;
        TAILQ_INIT(&lane->waiting);
    }
}

static lane_name lane_for(const lane_record *job)
{
    if (job->bulky && job->spent < BULKY_SECONDS)
        return LANE_BULKY;
    return job->spent < SHORT_SECONDS    ? LANE_SHORT
           : job->spent < MEDIUM_SECONDS ? LANE_MEDIUM
                                         : LANE_LONG;
}

static void wait_for_place(lanes *self, struct lane *lane)
{
    struct lane_waiter waiter = {.called = PTHREAD_COND_INITIALIZER};
    TAILQ_INSERT_TAIL(&lane->waiting, &waiter, link);
    while (!waiter.has_place)
        pthread_cond_wait(&waiter.called, &self->lock);
    pthread_cond_destroy(&waiter.called);
}

void lanes_enter(lanes *self, lane_record *job)
{
    job->lane = lane_for(job);
    struct lane *lane = &self->each[job->lane];
    pthread_mutex_lock(&self->lock);
    if (lane->free_places > 0)
        lane->free_places--;
    else
        wait_for_place(self, lane);
    pthread_mutex_unlock(&self->lock);
    job->turn_began = clock_now();
    job->thread_time = clock_thread();
}

static void charge(lane_record *job)
{
    double now = clock_thread();
    job->spent += now - job->thread_time;
    job->thread_time = now;
}

void lanes_leave(lanes *self, lane_record *job)
{
    charge(job);
    struct lane *lane = &self->each[job->lane];
    pthread_mutex_lock(&self->lock);

    /* The short lane takes from both ends, so that a burst of long jobs delays no later arrival. */
    lane->newest_next = job->lane == LANE_SHORT && !lane->newest_next;
    struct lane_waiter *next =
        lane->newest_next ? TAILQ_LAST(&lane->waiting, lane_queue) : TAILQ_FIRST(&lane->waiting);
    if (next) {
        TAILQ_REMOVE(&lane->waiting, next, link);
        next->has_place = true;
        pthread_cond_signal(&next->called);
    } else {
        lane->free_places++;
    }
    pthread_mutex_unlock(&self->lock);
}

void lanes_give_way(lanes *self, lane_record *job)
{
    double now = clock_now();
    if (now - job->turn_began < TURN_SECONDS)
        return;
    job->turn_began = now;
    charge(job);

    /* Going to the back of a lane is for those that are in it for long. */
    if (lane_for(job) == job->lane && (job->lane == LANE_SHORT || job->lane == LANE_BULKY))
        return;
    lanes_leave(self, job);
    lanes_enter(self, job);
}
