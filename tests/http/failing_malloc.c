/* The linker puts these between the C library and the daemon, libvariate and libmicrohttpd. */
#include "http/failing_malloc.h"

#include <errno.h>
#include <stdbool.h>

static failing_plan *plan;

__attribute__((constructor)) static void map_plan(void)
{
    plan = failing_plan_map();
}

static bool fails(void)
{
    long number = atomic_fetch_add(&plan->count, 1) + 1;
    if (number < plan->first || number > plan->last)
        return false;
    errno = ENOMEM;
    return true;
}

void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size), *__wrap_realloc(void *memory, size_t size);
char *__real_strdup(const char *text), *__wrap_strdup(const char *text);

void *__wrap_malloc(size_t size)
{
    return fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size)
{
    return fails() ? NULL : __real_realloc(memory, size);
}

char *__wrap_strdup(const char *text)
{
    return fails() ? NULL : __real_strdup(text);
}
