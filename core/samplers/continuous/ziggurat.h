/* The standard Gaussian that other laws build on, and the methods named `ziggurat`. */
#ifndef SAMPLERS_CONTINUOUS_ZIGGURAT_H
#define SAMPLERS_CONTINUOUS_ZIGGURAT_H

#include "kernel/supply.h"

enum { ZIGGURAT_SUPPLIES = 3 };

/* A sequence of Gaussians from a block's supplies, from `supply` on. */
struct ziggurat {
    unsigned supply;
    size_t position, unclear;
    struct supply_reader rest;
};

static inline void ziggurat_start(struct ziggurat *z, const struct block *block, unsigned supply)
{
    z->supply = supply;
    z->position = z->unclear = 0;
    supply_reader_start(&z->rest, block, supply + 2);
}

/* The next `count` values, rounded up to a multiple of DRAW_BATCH; `out` needs slack. None is 0. */
void ziggurat_next(struct ziggurat *z, size_t count, double *out) SIMD_SYMBOL(ziggurat_next);

/* The first `count` values. */
static inline void ziggurat_fill(const struct block *block, unsigned supply, size_t count,
                                 double *out)
{
    struct ziggurat z;
    ziggurat_start(&z, block, supply);
    ziggurat_next(&z, count, out);
}

/* Standard exponentials, from supplies 0 to 2. It needs no state. None is 0. */
sample_fn ziggurat_exponentials SIMD_SYMBOL(ziggurat_exponentials);

#endif
