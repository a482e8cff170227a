#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FAULTS_SHOWN = 100 };

static unsigned faults, checks;

void check_stop(const char *format, ...)
{
    va_list list;

    va_start(list, format);
    vfprintf(stderr, format, list);
    va_end(list);
    fputc('\n', stderr);
    fail();
    abort(); /* Not reached: cmocka jumps out, but does not declare it. */
}

void check_note(const char *format, ...)
{
    va_list list;

    if (++faults > FAULTS_SHOWN)
        return;
    va_start(list, format);
    vfprintf(stderr, format, list);
    va_end(list);
    fputc('\n', stderr);
}

void check_run(void **state)
{
    const CMUnitTestFunction *function = *state;

    faults = 0;
    (*function)(state);
    REQUIRE(faults == 0, "%u faults", faults);
}

void check_p(double p, const char *format, ...)
{
    char what[400];
    va_list list;

    va_start(list, format);
    vsnprintf(what, sizeof what, format, list);
    va_end(list);
    REQUIRE(++checks <= CHECKS_PER_PROGRAM, "more checks than the false-alarm budget allows");
    EXPECT(p >= CHECK_LEVEL, "p = %.3g: %s", p, what);
    if (getenv("TEST_SHOW_P"))
        printf("p\t%.4g\t%s\n", p, what);
}

size_t check_scaled(size_t size)
{
    const char *text = getenv("TEST_SCALE");
    double scale = text && *text ? strtod(text, NULL) : 1;

    REQUIRE(scale >= 1 && scale <= 1e4, "TEST_SCALE is %s; it must be from 1 to 10000", text);
    return (size_t)((double)size * scale);
}

void *check_calloc(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);

    REQUIRE(memory, "out of memory");
    return memory;
}

void check_append(char *text, size_t size, const char *format, ...)
{
    size_t used = strlen(text);
    va_list list;

    va_start(list, format);
    int added = vsnprintf(text + used, size - used, format, list);
    va_end(list);
    REQUIRE((size_t)added < size - used, "no room for more after: %s", text);
}
