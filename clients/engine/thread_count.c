#include "thread_count.h"

#include <stdlib.h>

#include "basics.h"
#include "request.h"

/* The variable may list a number for each level of nesting. OpenMP too ignores a bad one. */
unsigned threads_chosen(unsigned argument)
{
    const char *variable = argument ? NULL : getenv("OMP_NUM_THREADS");
    long long count = variable ? strtoll(variable, NULL, 10) : argument;
    return count > 0 ? (unsigned)least((uint64_t)count, REQUEST_MOST_THREADS) : REQUEST_ALL_CPUS;
}
