/*
 * The random inputs of several chains that run in step, one in each lane. Each chain reads the
 * supplies of the block that has its own number, so its neighbours leave no trace in it.
 */
#ifndef SAMPLERS_CHAINS_NOISE_H
#define SAMPLERS_CHAINS_NOISE_H

#include "samplers/chains/proposal.h"
#include "samplers/continuous/ziggurat.h"

enum { CHAIN_LANES = 16, NOISE_BATCH = 128 };

/* A number for each chain. */
typedef double lanes[CHAIN_LANES];

/* Each is also the first supply that it reads. */
enum noise_kind { NOISE_LOG_UNIFORM, NOISE_STUDENT, NOISE_GAUSSIAN, NOISE_KINDS };

struct noise {
    lanes batches[NOISE_KINDS][NOISE_BATCH];
    size_t taken[NOISE_KINDS];
    struct block blocks[CHAIN_LANES];
    struct ziggurat ziggurats[CHAIN_LANES];
    const struct proposal *proposal;
    size_t count;
};

/* For `count` chains, of which the first has the number first->index. */
void noise_start(struct noise *noise, const struct proposal *proposal, const struct block *first,
                 size_t count) SIMD_SYMBOL(noise_start);

void noise_refill(struct noise *noise, enum noise_kind kind) SIMD_SYMBOL(noise_refill);

/* The next value of each chain. Those in spare lanes are finite. */
static inline const double *noise_next(struct noise *noise, enum noise_kind kind)
{
    if (noise->taken[kind] % NOISE_BATCH == 0)
        noise_refill(noise, kind);
    return noise->batches[kind][noise->taken[kind]++ % NOISE_BATCH];
}

#endif
