/*
 * Rejection sampling where each position has parameters of its own, so that a rejected candidate
 * cannot be replaced by the next one. Attempt r at position i reads pair r * 2^20 + i of one
 * supply; the positions that are still open are packed together after each round.
 */
#ifndef SAMPLING_SETTLE_H
#define SAMPLING_SETTLE_H

#include "sampling/rejection.h"

enum { SETTLE_PARAMETERS = 3 };

/* A candidate for each lane, marked as by rejection_mark. */
typedef vf attempt_fn(const vf parameters[SETTLE_PARAMETERS], vu even, vu odd);

/* Positions first .. first + count - 1 of a block, with their parameters. */
struct settle_batch {
    size_t first, count; /* A multiple of REJECTION_BATCH, and at most REJECTION_BATCH. */
    BATCH_SCRATCH(double, parameters[SETTLE_PARAMETERS]);
};

/* Writes exactly `count` values. The first `used` parameters count, and are spoilt. */
void settle(struct settle_batch *batch, size_t used, attempt_fn *attempt, const struct block *block,
            unsigned supply, double *out) SIMD_SYMBOL(settle);

/* For a law of one parameter: replaces each of a block's `count` parameters with its value. */
void settle_in_place(attempt_fn *attempt, const struct block *block, unsigned supply, size_t count,
                     double *values) SIMD_SYMBOL(settle_in_place);

#endif
