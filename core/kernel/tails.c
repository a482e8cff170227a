#include "kernel/tails.h"

void tails_sample(quantile_fn *quantile, const void *state, const struct block *block, size_t count,
                  double *out)
{
    SCRATCH(double, below);
    SCRATCH(double, above);

    supply_open_uniforms(NULL, block, count, below);
    for (size_t i = count; i < count + BLOCK_SLACK; i++)
        below[i] = above[i] = 0.5;
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(above + i, 1 - vf_load(below + i));
    quantile(state, block, count, below, above, out);
}
