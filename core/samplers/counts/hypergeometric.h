/* The hypergeometric law: the good items among those drawn without replacement. See counting.h. */
#ifndef SAMPLERS_COUNTS_HYPERGEOMETRIC_H
#define SAMPLERS_COUNTS_HYPERGEOMETRIC_H

#include "samplers/counts/counting.h"
#include "samplers/counts/split_tree.h"

/* For draws <= good + bad <= 2^53. */
void hypergeometric_fill(double draws, double good, double bad, const struct block *block,
                         size_t count, double *out) SIMD_SYMBOL(hypergeometric_fill);

/* One attempt of a split, with its set-up, so that the hat can be tested at chosen draws. */
vf hypergeometric_attempt(const vf x[], vu even, vu odd) SIMD_SYMBOL(hypergeometric_attempt);

/* Splits draws between two halves by their numbers of items. */
split_fn hypergeometric_split SIMD_SYMBOL(hypergeometric_split);

#endif
