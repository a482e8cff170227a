#include "base/thread.h"

#include <malloc.h>
#include <sys/resource.h>

#include "basics.h"

/* Several times what any work takes, under a sanitizer too. The default is ulimit -s, often 8M. */
enum { STACK_SIZE = 2 << 20 };

int thread_start(pthread_t *thread, void *(*run)(void *), void *context)
{
    pthread_attr_t attributes;
    int error = pthread_attr_init(&attributes);
    if (error)
        return error;
    if (!(error = pthread_attr_setstacksize(&attributes, STACK_SIZE)))
        error = pthread_create(thread, &attributes, run, context);
    pthread_attr_destroy(&attributes);
    return error;
}

/* glibc gives threads up to 8 heaps for each CPU, and reserves 64M for each heap. */
void thread_limit_heaps(void)
{
#ifdef M_ARENA_MAX
    const rlim_t space_for_a_heap = 1 << 30, most_heaps = 64;
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, (int)least(1 + space.rlim_cur / space_for_a_heap, most_heaps));
#endif
}
