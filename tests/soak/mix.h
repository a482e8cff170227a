/* Clients of many kinds, well and ill behaved, whose seeded answers are checked by their hashes. */
#ifndef TESTS_SOAK_MIX_H
#define TESTS_SOAK_MIX_H

#include <stdatomic.h>
#include <stdint.h>

#include "support/daemon.h"

typedef struct mix_totals {
    _Atomic uint64_t checked, bytes, mismatches, abandoned, refused;
} mix_totals;

typedef struct mix mix;

mix *mix_start(const test_daemon *daemon, mix_totals *totals);
void mix_stop(mix *self);

#endif
