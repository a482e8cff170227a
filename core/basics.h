/* Trifles that the library and the daemon both use. Not installed. */
#ifndef BASICS_H
#define BASICS_H

#include <stddef.h>
#include <stdint.h>

/* Two lines on x86-64, whose prefetcher fetches them in pairs; one on the larger Arm cores. */
enum { CACHE_LINE = 128 };

/* A list of names as variate.h has them: it ends with NULL. */
#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

static inline uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

#endif
