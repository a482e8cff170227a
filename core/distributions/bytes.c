/* The engine's own output: the first 4096 bytes of supply 0 of each block. */
#include "distributions/catalogue.h"
#include "kernel/supply.h"

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    supply_draws(block, 0, 0, (count + 7) / 8, (uint64_t *)out);
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    setup->plan->content = BLOCK_FINAL;
    setup->plan->block_rows = 4096;
    return VARIATE_OK;
}

const struct law dist_bytes = {
    .about = {.name = "bytes", .summary = "Raw bytes from the engine", .dtype = VARIATE_U8},
    .methods = {{.name = "raw", .summary = "The engine's output as it is"}},
    .prepare = prepare,
};
