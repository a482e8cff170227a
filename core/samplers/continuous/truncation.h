/* The tails and the quantile of a Gaussian within [low, high], however far out or narrow that is.
 */
#ifndef SAMPLERS_CONTINUOUS_TRUNCATION_H
#define SAMPLERS_CONTINUOUS_TRUNCATION_H

#include "kernel/mapping.h"
#include "kernel/tails.h"

enum { MU, SIGMA, LOW, HIGH };

/* (x - y) / unit, also where the difference overflows. */
SIMD_INLINE vf distance(vf x, vf y, vf unit)
{
    vf part = mapping_divisor(y, x);
    return (x * part - y * part) / unit * vf_select(vf_less(part, vf_all(1)), vf_all(2), part);
}

struct tails truncation_tails(const vf x[], vf value) SIMD_SYMBOL(truncation_tails);

/* In the data's units. Rounding may take it just past a bound. */
vf truncation_quantile(const vf x[], struct tails chance) SIMD_SYMBOL(truncation_quantile);

#endif
