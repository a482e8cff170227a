/* Threads that take little address space, which batch systems limit with ulimit -v. */
#ifndef BASE_THREAD_H
#define BASE_THREAD_H

#include <pthread.h>

/* As pthread_create. Gives 0 or an error number. */
int thread_start(pthread_t *thread, void *(*run)(void *), void *context);

/* Call it before any thread starts. */
void thread_limit_heaps(void);

#endif
