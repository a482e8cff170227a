/* Work that one thread leaves for another. */
#ifndef NET_TASK_H
#define NET_TASK_H

#include <sys/queue.h>

/* It must stay in place until it has begun to run. */
typedef struct task {
    void (*run)(void *context);
    void *context;
    STAILQ_ENTRY(task) link;
} task;

typedef STAILQ_HEAD(task_queue, task) task_queue;

#endif
