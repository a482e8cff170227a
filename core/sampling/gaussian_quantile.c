#include "sampling/gaussian_quantile.h"

#include "math/normal_quantile.h"
#include "sampling/supply.h"

void gaussian_quantile_fill(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, depths);

    (void)state;
    supply_uniforms(block, count, (uint64_t *)out);
    for (size_t part; count > 0; count -= part, out += part) {
        const uint64_t *draws = (const uint64_t *)out;

        part = least(count, BLOCK_VALUES);
        /* Two short loops overlap their long dependency chains better than one. */
        for (size_t i = 0; i < part; i += VLANES)
            vf_store(depths + i, vf_normal_quantile_depth(uniform_open(vu_load(draws + i))));
        for (size_t i = 0; i < part; i += VLANES)
            vf_store(out + i, vf_normal_quantile_at_depth(uniform_open(vu_load(draws + i)),
                                                          vf_load(depths + i)));
    }
}
