/* The tails and the quantile of the negative binomial: the failures while waiting for successes. */
#ifndef SAMPLERS_COUNTS_WAITING_H
#define SAMPLERS_COUNTS_WAITING_H

#include "kernel/tails.h"

struct waiting {
    vf successes;
    vf success, failure; /* In the ratio of their chances. Only `failure` may be 0. */
    vf lost;             /* The share of `failure` that rounding took from it. */
};

struct tails waiting_tails(const struct waiting *law, vf count) SIMD_SYMBOL(waiting_tails);

/* It is infinite from 2^53 on. */
vf waiting_quantile(const struct waiting *law, struct tails chance) SIMD_SYMBOL(waiting_quantile);

#endif
