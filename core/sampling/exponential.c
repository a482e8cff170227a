#include "sampling/exponential.h"

SIMD_INLINE vf quantile(const void *state, vu draw)
{
    (void)state;
    return exponential_of(draw);
}

void exponential_fill(const void *state, const struct block *block, size_t count, double *out)
{
    supply_transform(state, block, count, out, quantile);
}
