/* Threads for work that would hold up an event loop. Jobs start in the order given. */
#ifndef NET_BACKGROUND_H
#define NET_BACKGROUND_H

#include "net/task.h"

typedef struct background background;

/* NULL, with errno set, on failure. */
background *background_start(unsigned threads);

/* `job` must stay in place until it runs or background_halt returns. */
void background_submit(background *pool, task *job);

/* Waits for the jobs that are running. No other will run, whenever it was submitted. */
void background_halt(background *pool);

/* After background_halt. */
void background_free(background *pool);

#endif
