/*
 * Uniforms from elsewhere than the plain supplies, as a kernel sees them. A point is `point_rows`
 * rows. Each source in points/ has a structure of its own that starts with this one.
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
    uint64_t stream_rows;  /* Where the last point ends. */
    const char *shortened; /* That number and its reason, if it is below VARIATE_STREAM_ROWS. */
};

#endif
