/* The standard Gaussian that other laws build on, and /gaussian's method `ziggurat`. */
#ifndef SAMPLING_ZIGGURAT_H
#define SAMPLING_ZIGGURAT_H

#include "sampling/supply.h"

enum { ZIGGURAT_SUPPLIES = 2 };

/* A sequence of Gaussians from a block's supplies `supply` and `supply` + 1. */
struct ziggurat {
    unsigned supply;
    size_t position;
    struct supply_reader slow;
};

static inline void ziggurat_start(struct ziggurat *z, const struct block *block, unsigned supply)
{
    *z = (struct ziggurat){.supply = supply, .slow = {.block = block, .supply = supply + 1}};
}

/* The next `count` values, rounded up to a multiple of DRAW_BATCH. None is 0. */
void ziggurat_next(struct ziggurat *z, size_t count, double *out) SIMD_SYMBOL(ziggurat_next);

/* The first `count` values. */
static inline void ziggurat_fill(const struct block *block, unsigned supply, size_t count,
                                 double *out)
{
    struct ziggurat z;
    ziggurat_start(&z, block, supply);
    ziggurat_next(&z, count, out);
}

#endif
