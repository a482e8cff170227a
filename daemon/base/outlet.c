#include "base/outlet.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/thread.h"

enum {
    BATCH_SIZE = 512 * 1024,
    CLOSING_SECONDS = 1,
    RETRY_MILLISECONDS = 100, /* The descriptor may come to stand for another file meanwhile. */
};

struct outlet {
    int descriptor;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    outlet_loss_fn *on_loss; /* NULL once it has been told. */
    bool closing;
    size_t filling, length; /* The batch that takes new lines, while the other is written. */
    char batches[2][BATCH_SIZE];
};

static _Atomic uint64_t dropped;

uint64_t outlet_lines_dropped(void)
{
    return dropped;
}

/* With the lock held. */
static void lose(outlet *self, const char *lines, size_t length, const char *reason)
{
    for (size_t i = 0; i < length; i++)
        if (lines[i] == '\n')
            dropped++;
    if (self->on_loss && !self->closing)
        self->on_loss(reason);
    self->on_loss = NULL;
}

/*
 * A write holds whole lines within PIPE_BUF, so that they do not mix with another writer's. Gives
 * the bytes written, with errno set if those are not all.
 */
static size_t write_lines(int descriptor, const char *lines, size_t length)
{
    size_t done = 0;
    while (done < length) {
        const char *next = lines + done;
        const char *end = length - done > PIPE_BUF ? memrchr(next, '\n', PIPE_BUF) : NULL;
        ssize_t written = write(descriptor, next, end ? (size_t)(end + 1 - next) : length - done);
        if (written > 0)
            done += (size_t)written;
        else if (errno == EAGAIN || errno == EINTR)
            poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, RETRY_MILLISECONDS);
        else
            break;
    }
    return done;
}

static void *write_batches(void *context)
{
    outlet *self = context;
    pthread_setname_np(pthread_self(), "log");
    pthread_mutex_lock(&self->lock);
    while (self->length > 0 || !self->closing) {
        if (self->length == 0) {
            pthread_cond_wait(&self->changed, &self->lock);
            continue;
        }
        const char *batch = self->batches[self->filling];
        size_t length = self->length;
        self->filling = !self->filling;
        self->length = 0;
        pthread_mutex_unlock(&self->lock);
        size_t done = write_lines(self->descriptor, batch, length);
        int error = errno;
        pthread_mutex_lock(&self->lock);
        if (done < length)
            lose(self, batch + done, length - done, strerror(error));
    }
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

outlet *outlet_open(int descriptor, outlet_loss_fn *on_loss)
{
    outlet *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->descriptor = descriptor;
    self->on_loss = on_loss;
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->changed, NULL);
    int error = thread_start(&self->thread, write_batches, self);
    if (!error)
        return self;
    free(self);
    errno = error;
    return NULL;
}

void outlet_put(outlet *self, const char *line, size_t length)
{
    pthread_mutex_lock(&self->lock);
    if (length > BATCH_SIZE - self->length) {
        lose(self, line, length, "they are not taken as fast as they come");
    } else {
        memcpy(self->batches[self->filling] + self->length, line, length);
        self->length += length;
    }
    pthread_mutex_unlock(&self->lock);
    pthread_cond_signal(&self->changed);
}

void outlet_close(outlet *self)
{
    if (!self)
        return;
    pthread_mutex_lock(&self->lock);
    self->closing = true;
    pthread_mutex_unlock(&self->lock);
    pthread_cond_signal(&self->changed);

    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += CLOSING_SECONDS;
    if (pthread_timedjoin_np(self->thread, NULL, &deadline) == 0)
        free(self);
    else
        pthread_detach(self->thread); /* It keeps its memory, and ends with the process. */
}
