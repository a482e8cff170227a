/*
 * A block's supplies of draws, whatever the engine.
 * Pair j of a supply is its draws 2j and 2j + 1.
 */
#ifndef KERNEL_SUPPLY_H
#define KERNEL_SUPPLY_H

#include "engine/uniform.h"
#include "kernel/points.h"
#include "law/plan.h"

/* A working array for one block's worth of values or draws. */
#define SCRATCH(type, name) _Alignas(64) type name[BLOCK_VALUES + BLOCK_SLACK]

/* For a function whose working arrays should take no stack while its caller does other work. */
#define OWN_FRAME static __attribute__((noinline))

static inline size_t supply_round_up(size_t count)
{
    return (count + DRAW_BATCH - 1) / DRAW_BATCH * DRAW_BATCH;
}

/* In these three, `first` is a multiple of DRAW_BATCH, and `count` may be rounded up to one. */
void supply_draws(const struct block *block, unsigned supply, size_t first, size_t count,
                  uint64_t *draws) SIMD_SYMBOL(supply_draws);
void supply_pairs(const struct block *block, unsigned supply, size_t first, size_t count,
                  uint64_t *even, uint64_t *odd) SIMD_SYMBOL(supply_pairs);
void supply_pairs_at(const struct block *block, unsigned supply, const uint64_t *which,
                     size_t count, uint64_t *even, uint64_t *odd) SIMD_SYMBOL(supply_pairs_at);

/*
 * The draws of a block's first `count` uniforms, which are those of whole rows; `draws` needs
 * slack. Whatever a quantile method draws under a source of points, it draws here. With no source,
 * a law may lay its draws out otherwise, as the geometric and the paths do.
 */
static inline void supply_uniforms(const struct block *block, size_t count, uint64_t *draws)
{
    if (block->points)
        block->points->fill(block->points, block, count, draws);
    else
        supply_draws(block, 0, 0, count, draws);
}

/* The open uniforms of those draws. It needs no state. */
sample_fn supply_open_uniforms SIMD_SYMBOL(supply_open_uniforms);

/* Reads a supply one draw at a time, for slow paths. */
struct supply_reader {
    const struct block *block;
    unsigned supply;
    size_t position;
    uint64_t draws[DRAW_BATCH];
};

/* Leaves `draws` as they are: clearing them would cost more than most readers ever do. */
static inline void supply_reader_start(struct supply_reader *reader, const struct block *block,
                                       unsigned supply)
{
    reader->block = block;
    reader->supply = supply;
    reader->position = 0;
}

static inline uint64_t supply_next(struct supply_reader *reader)
{
    if (reader->position % DRAW_BATCH == 0)
        supply_draws(reader->block, reader->supply, reader->position, DRAW_BATCH, reader->draws);
    return reader->draws[reader->position++ % DRAW_BATCH];
}

static inline double supply_next_uniform(struct supply_reader *reader)
{
    return uniform_open(vu_all(supply_next(reader)))[0];
}

/* The common case of a sampler: value i is a function of uniform i. */
SIMD_INLINE void supply_transform(const void *state, const struct block *block, size_t count,
                                  double *out, vf transform(const void *state, vu draw))
{
    SCRATCH(uint64_t, draws);
    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, transform(state, vu_load(draws + i)));
}

#define TRANSFORM_SAMPLER(name, transform)                                                         \
    static void name(const void *state, const struct block *block, size_t count, double *out)      \
    {                                                                                              \
        supply_transform(state, block, count, out, transform);                                     \
    }

#endif
