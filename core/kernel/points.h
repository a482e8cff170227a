/*
 * A source of uniforms other than the plain supplies: Sobol points, or antithetic pairs. A point is
 * `point_rows` rows. Each source's own structure starts with this one.
 */
#ifndef KERNEL_POINTS_H
#define KERNEL_POINTS_H

#include "law/block.h"

struct points {
    /* Writes the draws of a block's first `count` uniforms, and may touch BLOCK_SLACK more. */
    void (*fill)(struct points *points, const struct block *block, size_t count, uint64_t *draws);

    /* The same, but the uniforms themselves, where that saves a pass; otherwise NULL. */
    void (*fill_uniforms)(struct points *points, const struct block *block, size_t count,
                          double *uniforms);

    uint64_t point_rows;
    size_t block_rows, row_uniforms;
    uint64_t stream_rows; /* Where the last point ends. */
};

struct setup;

/* Makes a source for the plan of `setup`. `layout` has the sizes of points, blocks and rows. */
typedef variate_status points_prepare_fn(struct setup *setup, const struct key *key,
                                         struct points layout, struct points **points);

#endif
