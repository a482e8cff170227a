/* How a test steers the allocator of variated-failing, through a file that both of them map. */
#ifndef TESTS_HTTP_FAILING_MALLOC_H
#define TESTS_HTTP_FAILING_MALLOC_H

#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define FAILING_VARIABLE "TEST_FAILING_MALLOC"

/* Allocations are numbered from 1 by `count`. Those from `first` to `last` fail. */
typedef struct failing_plan {
    atomic_long count, first, last;
} failing_plan;

static inline failing_plan *failing_plan_map(void)
{
    const char *path = getenv(FAILING_VARIABLE);
    int file = path ? open(path, O_RDWR | O_CLOEXEC) : -1;
    void *plan = mmap(NULL, sizeof(failing_plan), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (plan == MAP_FAILED)
        abort();
    close(file);
    return plan;
}

#endif
