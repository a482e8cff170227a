#include "samplers/continuous/exponential.h"

#include "kernel/logs.h"

SIMD_INLINE vf survival(vu draw)
{
    return 1 - uniform_open(draw);
}

void exponentials_of(const uint64_t *draws, size_t count, double *out)
{
    logs_of(draws, count, survival, -1, out);
}

void exponential_fill(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);

    (void)state;
    supply_uniforms(block, count, draws);
    exponentials_of(draws, count, out);
}
