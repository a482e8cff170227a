/* An R vector that is filled with the library's values, a piece at a time. */
#ifndef R_FILLING_H
#define R_FILLING_H

#include <Rinternals.h>
#include <stdatomic.h>

#include "cursor.h"

enum { FILLING_PIECE = CURSOR_MOST_VALUES };

typedef struct filling {
    SEXP vector;
    PROTECT_INDEX index;
    variate_dtype dtype;
    void *items;
    bool reals;
    atomic_bool spoilt; /* A value did not fit. */
    R_xlen_t done;
    union {
        int64_t i64[FILLING_PIECE];
        float f32[FILLING_PIECE];
        uint8_t u8[FILLING_PIECE];
    } piece;
} filling;

/* Leaves the vector on R's protection stack, for the caller to take off. */
void filling_start(filling *self, variate_dtype dtype, uint64_t count);

/* False if one is beyond 2^53 in size. */
bool filling_doubles(const int64_t *wholes, size_t count, double *out);

/* Converts values into their places. It calls nothing of R's, so any thread may. */
void filling_put(filling *self, const void *values, uint64_t first, size_t count);

/* Goes on in doubles, with those that are `done`. False if it has doubles already. */
bool filling_widen(filling *self);

/* Where to write the next values, of which there may be FILLING_PIECE. */
void *filling_room(filling *self);

/*
 * Takes the `count` values that were written. R has no 64-bit integers, so like rpois this gives
 * integers if all fit, and else doubles. False if one is beyond 2^53 in size.
 */
bool filling_take(filling *self, size_t count);

#endif
