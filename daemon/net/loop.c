#include "net/loop.h"

#include <sodium.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/clock.h"

bool loop_open(loop *self, service *shared, metrics *own)
{
    *self = (loop){.service = shared, .metrics = own};
    STAILQ_INIT(&self->mail);
    pthread_mutex_init(&self->mail_lock, NULL);
    self->doorbell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    return self->doorbell >= 0;
}

void loop_close(loop *self)
{
    if (self->doorbell >= 0)
        close(self->doorbell);
    pthread_mutex_destroy(&self->mail_lock);
}

void loop_wake(loop *self)
{
    eventfd_write(self->doorbell, 1);
}

void loop_post(loop *self, task *work)
{
    pthread_mutex_lock(&self->mail_lock);
    STAILQ_INSERT_TAIL(&self->mail, work, link);
    self->has_mail = true;
    pthread_mutex_unlock(&self->mail_lock);
    loop_wake(self);
}

static void take_mail(loop *self)
{
    task_queue mail = STAILQ_HEAD_INITIALIZER(mail);
    pthread_mutex_lock(&self->mail_lock);
    STAILQ_CONCAT(&mail, &self->mail);
    self->has_mail = false;
    pthread_mutex_unlock(&self->mail_lock);

    for (task *work = STAILQ_FIRST(&mail), *next; work; work = next) {
        next = STAILQ_NEXT(work, link);
        work->run(work->context);
    }
}

void loop_begin_turn(loop *self)
{
    self->now = clock_now();
    self->last_pieces = self->pieces;
    self->pieces = 0;
    if (self->has_mail)
        take_mail(self);
}

void loop_end_turn(loop *self)
{
    self->seeds_left = 0;
}

/* Long answers weigh most, with the newcomers that may ask for one; connections settle a tie. */
uint64_t loop_load(const loop *self)
{
    uint64_t newcomers = self->newcomers, ended = self->metrics->streams_ended;
    return (self->metrics->streams_begun - ended + newcomers) << 32 | self->connection_count;
}

/*
 * One system call serves several requests. What is left is dropped at the end of the turn, so
 * servers cloned from a snapshot have no store of seeds in common for their next clients.
 */
variate_seed loop_fresh_seed(loop *self)
{
    if (self->seeds_left == 0) {
        randombytes_buf(self->seeds, sizeof self->seeds);
        self->seeds_left = sizeof self->seeds / sizeof *self->seeds;
    }
    return self->seeds[--self->seeds_left];
}
