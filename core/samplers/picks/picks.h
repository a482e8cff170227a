/* Rows of picks from a list of items, in the order drawn. */
#ifndef SAMPLERS_PICKS_PICKS_H
#define SAMPLERS_PICKS_PICKS_H

#include "kernel/supply.h"
#include "law/setup.h"

enum { PICKS_SUPPLY, PICKS_SPARE_SUPPLY };

struct picks {
    size_t count, take;    /* The items, and the picks in a row. */
    bool replace;          /* If not, take is at most count. */
    const uint64_t *items; /* The bits to serve for each. */
};

/* Each gives the plan its sampler, once setup_rows has shaped it. */
variate_status even_picks_prepare(struct setup *setup, struct picks picks)
    SIMD_SYMBOL(even_picks_prepare);

/* By the list `parameter`. Here `items` may be NULL, to serve indices. */
variate_status weighted_picks_prepare(struct setup *setup, size_t parameter, struct picks picks)
    SIMD_SYMBOL(weighted_picks_prepare);

#endif
