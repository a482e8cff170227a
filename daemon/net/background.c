#include "net/background.h"

#include <errno.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/log.h"
#include "base/thread.h"

enum { IDLE_SECONDS = 10 };  /* After which a thread ends, unless it is the last. */
enum { QUIET_SECONDS = 60 }; /* Between warnings that no thread would start. */

struct background {
    pthread_mutex_t lock;
    pthread_cond_t work, emptied;
    task_queue jobs;
    unsigned threads, unfinished_jobs;
    double next_warning;
    bool halted;
    bool has_ended_thread; /* Each that ends joins the one before, and background_halt the last. */
    pthread_t ended_thread;
};

/* With the lock held. NULL if the thread should end. */
static task *next_job(background *pool)
{
    while (!pool->halted && STAILQ_EMPTY(&pool->jobs)) {
        struct timespec deadline;
        clock_gettime(CLOCK_REALTIME, &deadline);
        deadline.tv_sec += IDLE_SECONDS;
        if (pool->threads == 1)
            pthread_cond_wait(&pool->work, &pool->lock);
        else if (pthread_cond_timedwait(&pool->work, &pool->lock, &deadline) == ETIMEDOUT &&
                 pool->threads > 1)
            break;
    }
    task *job = pool->halted ? NULL : STAILQ_FIRST(&pool->jobs);
    if (job)
        STAILQ_REMOVE_HEAD(&pool->jobs, link);
    return job;
}

static void *run_jobs(void *context)
{
    background *pool = context;
    pthread_setname_np(pthread_self(), "background");
    pthread_mutex_lock(&pool->lock);
    for (task *job; (job = next_job(pool)); pool->unfinished_jobs--) {
        pthread_mutex_unlock(&pool->lock);
        job->run(job->context);
        pthread_mutex_lock(&pool->lock);
    }
    bool follows = pool->has_ended_thread;
    pthread_t before = pool->ended_thread;
    pool->has_ended_thread = true;
    pool->ended_thread = pthread_self();
    if (--pool->threads == 0)
        pthread_cond_signal(&pool->emptied);
    pthread_mutex_unlock(&pool->lock);
    if (follows)
        pthread_join(before, NULL);
    return NULL;
}

/* With the lock held. Gives 0 or an error number. */
static int add_thread(background *pool)
{
    pthread_t thread;
    int error = thread_start(&thread, run_jobs, pool);
    pool->threads += !error;
    return error;
}

background *background_start(void)
{
    background *pool = calloc(1, sizeof *pool);
    if (!pool)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->work, NULL);
    pthread_cond_init(&pool->emptied, NULL);
    STAILQ_INIT(&pool->jobs);
    pthread_mutex_lock(&pool->lock);
    int error = add_thread(pool);
    pthread_mutex_unlock(&pool->lock);
    if (!error)
        return pool;
    background_free(pool);
    errno = error;
    return NULL;
}

/* With the lock held. */
static void warn_of_shortage(background *pool, int error)
{
    if (clock_now() < pool->next_warning)
        return;
    pool->next_warning = clock_now() + QUIET_SECONDS;
    log_say(LEVEL_WARNING,
            "cannot start a background thread beside the %u that run: %s. Jobs wait for one to "
            "fall free; raise the limit on address space (ulimit -v) or on tasks (ulimit -u)",
            pool->threads, strerror(error));
}

void background_submit(background *pool, task *job)
{
    pthread_mutex_lock(&pool->lock);
    if (!pool->halted) {
        STAILQ_INSERT_TAIL(&pool->jobs, job, link);
        int error = ++pool->unfinished_jobs > pool->threads ? add_thread(pool) : 0;
        if (error)
            warn_of_shortage(pool, error);
    }
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_signal(&pool->work);
}

void background_halt(background *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->halted = true;
    pthread_cond_broadcast(&pool->work);
    while (pool->threads > 0)
        pthread_cond_wait(&pool->emptied, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    pthread_join(pool->ended_thread, NULL);
}

void background_free(background *pool)
{
    pthread_cond_destroy(&pool->work);
    pthread_cond_destroy(&pool->emptied);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}
