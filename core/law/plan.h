/* What a law's set-up leaves behind: how to make a block, and how to turn it into values. */
#ifndef LAW_PLAN_H
#define LAW_PLAN_H

#include "basics.h"
#include "law/block.h"
#include "law/operands.h"
#include "variate.h"

/* The largest whole number up to which a double holds them all. */
#define WHOLE_LIMIT 0x1p53

/*
 * Writes the first `rows` rows of a block, for finish_fn. They must not depend on `rows`.
 * `state` is the plan's.
 */
typedef void sample_fn(const void *state, const struct block *block, size_t rows, double *out);

/* Moves, scales and bounds a block's standard values, where each has parameters of its own. */
typedef void map_fn(const struct operands *operands, variate_dtype dtype, size_t count,
                    double *values);

struct review;
typedef void review_fn(void *state, const struct review *review);

enum block_content {
    BLOCK_STANDARD, /* Doubles, to be moved, scaled, bounded and converted. */
    BLOCK_FINAL,    /* The very bytes to serve. */
    BLOCK_INTEGERS, /* i64, to be served as f64. */
};

struct plan {
    sample_fn *sample;
    review_fn *review; /* May be NULL. */
    size_t width, block_rows;
    size_t last_axis;  /* The length of that of a row that is a matrix; otherwise 0. */
    double block_cost; /* See variate_block_cost. */

    /* Of a quantile method: see supply_uniforms. */
    size_t uniforms; /* How many a row takes. */
    bool nested;     /* A row's first ones must not depend on how many follow. */

    enum block_content content;

    /*
     * A standard value x is served as (location + scale * x) / divisor, kept within [low, high]
     * and then rounded to the type. A divisor of 1/2 spans intervals whose length overflows.
     */
    double location, scale, divisor, low, high;
    map_fn *map; /* Comes first; may be NULL. */

    _Alignas(max_align_t) unsigned char state[256];
};

/* Serves values first .. first + count - 1 of a block. `out` has no slack and no alignment. */
typedef void finish_fn(const struct plan *plan, variate_dtype dtype, const double *block,
                       size_t first, size_t count, void *out);

#endif
