/*
 * Shares the processors among background jobs. A request's cost is seldom known beforehand, so it
 * moves to slower lanes as it uses time. Each lane runs a few jobs at once, whatever waits in the
 * others: no number of long jobs holds up a short one, and none of them starves.
 */
#ifndef NET_LANES_H
#define NET_LANES_H

#include <pthread.h>
#include <stdbool.h>
#include <sys/queue.h>

typedef enum lane_name {
    LANE_SHORT,
    LANE_MEDIUM,
    LANE_LONG,
    LANE_BULKY, /* Each runs to its end in turn, so that few hold their tables at once. */
    LANE_COUNT,
} lane_name;

typedef struct lanes {
    pthread_mutex_t lock;
    struct lane {
        unsigned free_places;
        TAILQ_HEAD(lane_queue, lane_waiter) waiting;
        bool newest_next;
    } each[LANE_COUNT];
} lanes;

/* One request's standing. It starts as zeros. */
typedef struct lane_record {
    bool bulky;   /* Its next job takes much memory. */
    double spent; /* Processor time, up to the last lanes_leave or pause. */
    lane_name lane;
    double turn_began, thread_time;
} lane_record;

void lanes_init(lanes *self, unsigned places_each);

/* These are for the job's own thread. The first waits for a place. */
void lanes_enter(lanes *self, lane_record *job);
void lanes_leave(lanes *self, lane_record *job);

/* Pauses for those that wait, if the job has had its turn. Cheap otherwise. */
void lanes_give_way(lanes *self, lane_record *job);

#endif
