/*
 * Threads for work that would hold up an event loop. Each job gets one at once, so that it can be
 * paused in mid-work; lanes.h decides which of them run.
 */
#ifndef NET_BACKGROUND_H
#define NET_BACKGROUND_H

#include "net/task.h"

typedef struct background background;

/* NULL, with errno set, on failure. */
background *background_start(void);

/*
 * `job` must stay in place until it runs or background_halt returns. If the system allows no more
 * threads, that is logged, and it waits for one to fall free.
 */
void background_submit(background *pool, task *job);

/* Waits for the jobs that are running. No other will run, whenever it was submitted. */
void background_halt(background *pool);

/* After background_halt. */
void background_free(background *pool);

#endif
