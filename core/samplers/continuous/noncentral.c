#include "samplers/continuous/noncentral.h"

#include "samplers/continuous/exponential.h"

void noncentral_fill(struct operand lambdas, const struct block *block, unsigned supply,
                     size_t count, double *out)
{
    SCRATCH(double, waits);
    SCRATCH(double, across);

    supply_draws(block, supply, 0, count, (uint64_t *)waits);
    exponentials_of((uint64_t *)waits, count, waits);
    ziggurat_fill(block, supply + 1, count, out);
    ziggurat_fill(block, supply + 1 + ZIGGURAT_SUPPLIES, count, across);
    for (size_t i = 0; i < count; i += VLANES) {
        vf left = operand_load(lambdas, i) - 2 * vf_load(waits + i);
        vf z1 = vf_load(out + i) + vf_sqrt(vf_abs(left)), z2 = vf_load(across + i);
        vf_store(out + i, vf_select(vf_less(left, vf_all(0)), vf_all(0), z1 * z1 + z2 * z2));
    }
}
