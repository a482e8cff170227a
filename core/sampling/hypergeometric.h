/* The hypergeometric law: the good items among those drawn without replacement. See counting.h. */
#ifndef SAMPLING_HYPERGEOMETRIC_H
#define SAMPLING_HYPERGEOMETRIC_H

#include "sampling/counting.h"

/* For draws <= good + bad <= 2^53. */
void hypergeometric_fill(double draws, double good, double bad, const struct block *block,
                         size_t count, double *out) SIMD_SYMBOL(hypergeometric_fill);

/* The parameters are draws, good and bad. */
attempt_fn hypergeometric_attempt SIMD_SYMBOL(hypergeometric_attempt);

/* Each value from its own urn and position. */
void hypergeometric_each(struct column draws, struct column good, struct column bad,
                         const struct block *block, size_t count, double *out)
    SIMD_SYMBOL(hypergeometric_each);

#endif
