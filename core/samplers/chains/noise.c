#include "samplers/chains/noise.h"

#include <string.h>

#include "math/log.h"

void noise_start(struct noise *noise, const struct proposal *proposal, const struct block *first,
                 size_t count)
{
    noise->proposal = proposal;
    noise->count = count;
    memset(noise->taken, 0, sizeof noise->taken);
    for (size_t lane = 0; lane < count; lane++) {
        noise->blocks[lane] = *first;
        noise->blocks[lane].index += lane;
        ziggurat_start(&noise->ziggurats[lane], &noise->blocks[lane], NOISE_GAUSSIAN);
    }
}

static void log_uniforms(const struct block *block, size_t first, double *out)
{
    uint64_t draws[NOISE_BATCH];

    supply_draws(block, NOISE_LOG_UNIFORM, first, NOISE_BATCH, draws);
    for (size_t i = 0; i < NOISE_BATCH; i += VLANES)
        vf_store(out + i, vf_log(uniform_open(vu_load(draws + i))));
}

void noise_refill(struct noise *noise, enum noise_kind kind)
{
    double values[NOISE_BATCH + BLOCK_SLACK];

    for (size_t lane = 0; lane < noise->count; lane++) {
        const struct block *block = &noise->blocks[lane];
        if (kind == NOISE_GAUSSIAN)
            ziggurat_next(&noise->ziggurats[lane], NOISE_BATCH, values);
        else if (kind == NOISE_STUDENT)
            proposal_draw(noise->proposal, block, kind, noise->taken[kind], NOISE_BATCH, values);
        else
            log_uniforms(block, noise->taken[kind], values);
        for (size_t i = 0; i < NOISE_BATCH; i++)
            noise->batches[kind][i][lane] = values[i];
    }
}
