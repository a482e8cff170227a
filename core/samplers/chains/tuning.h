/* Fitting a random walk's steps to the density, during the burn-in. */
#ifndef SAMPLERS_CHAINS_TUNING_H
#define SAMPLERS_CHAINS_TUNING_H

#include "samplers/chains/chains.h"

/* Takes `steps` steps, and sets `size` and `factor`. `scratch` is as large as `factor`. */
void tuning_run(struct chains *chains, size_t steps, lanes *scratch) SIMD_SYMBOL(tuning_run);

#endif
