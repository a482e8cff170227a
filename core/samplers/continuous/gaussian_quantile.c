#include "samplers/continuous/gaussian_quantile.h"

#include "kernel/logs.h"
#include "kernel/supply.h"
#include "math/normal_quantile.h"

SIMD_INLINE vf centrality(vu draw)
{
    return vf_normal_quantile_centrality(uniform_open(draw));
}

void gaussian_quantiles_of(const uint64_t *draws, size_t count, double *out)
{
    SCRATCH(double, depths);

    for (size_t part; count > 0; count -= part, draws += part, out += part) {
        part = least(count, BLOCK_VALUES);
        logs_of(draws, part, centrality, -1, depths);
        for (size_t i = 0; i < part; i += VLANES)
            vf_store(out + i, vf_normal_quantile_at_depth(uniform_open(vu_load(draws + i)),
                                                          vf_load(depths + i)));
    }
}

void gaussian_quantile_fill(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    supply_uniforms(block, count, (uint64_t *)out);
    gaussian_quantiles_of((const uint64_t *)out, count, out);
}
