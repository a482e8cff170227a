#include "net/background.h"

#include <errno.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

struct background {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    task_queue jobs;
    bool halted;
    unsigned thread_count;
    pthread_t threads[];
};

static task *next_job(background *pool)
{
    pthread_mutex_lock(&pool->lock);
    while (!pool->halted && STAILQ_EMPTY(&pool->jobs))
        pthread_cond_wait(&pool->changed, &pool->lock);
    task *job = pool->halted ? NULL : STAILQ_FIRST(&pool->jobs);
    if (job)
        STAILQ_REMOVE_HEAD(&pool->jobs, link);
    pthread_mutex_unlock(&pool->lock);
    return job;
}

static void *run_jobs(void *pool)
{
    pthread_setname_np(pthread_self(), "background");
    for (task *job; (job = next_job(pool));)
        job->run(job->context);
    return NULL;
}

background *background_start(unsigned threads)
{
    background *pool = calloc(1, sizeof *pool + threads * sizeof *pool->threads);
    if (!pool)
        return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    STAILQ_INIT(&pool->jobs);
    for (; pool->thread_count < threads; pool->thread_count++) {
        int error = pthread_create(&pool->threads[pool->thread_count], NULL, run_jobs, pool);
        if (error) {
            background_halt(pool);
            background_free(pool);
            errno = error;
            return NULL;
        }
    }
    return pool;
}

void background_submit(background *pool, task *job)
{
    pthread_mutex_lock(&pool->lock);
    if (!pool->halted)
        STAILQ_INSERT_TAIL(&pool->jobs, job, link);
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_signal(&pool->changed);
}

void background_halt(background *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->halted = true;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->changed);
    for (unsigned i = 0; i < pool->thread_count; i++)
        pthread_join(pool->threads[i], NULL);
}

void background_free(background *pool)
{
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}
