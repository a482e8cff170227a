/* Up to a block of entries whose ranges are being found, and what both ways to find them share. */
#ifndef BOUNDED_RUN_H
#define BOUNDED_RUN_H

#include "bounded/state.h"

/* The most that the bounded CDF may be in doubt, unless the values' own rounding does more. */
#define RUN_MOST_ERROR 1e-7

/* An array for a run and a kernel's slack. */
typedef double run_array[BLOCK_VALUES + BLOCK_SLACK];

struct run {
    struct bounds *bounds;
    struct setup *setup;
    struct block block; /* Its operands are those of these entries. */
    size_t first, count;
    double *low, *high, *below, *above, *mass; /* The first two are filled in. */
};

/* Moves and scales the law's standard values, in place. */
void run_serve(const struct run *run, double *values);

/* Names entry i's bounds, and its parameters that are in lists. */
struct run_text {
    char text[320];
} run_show(const struct run *run, size_t i);

/* `cause` follows that text. */
variate_status run_refuse(const struct run *run, size_t i, const char *cause);

#endif
