/*
 * Antithetic pairs. Point 2j has the draws that point j of a plain stream would have, and point 2j
 * + 1 has their complements: U(~w) is exactly 1 - U(w).
 */
#include <string.h>

#include "kernel/supply.h"
#include "points/sources.h"

struct antithetic {
    struct points points;
    size_t supply_rows; /* The plain rows that share one supply. */
    uint64_t plain[];   /* Scratch for half a block. */
};

/* The draws of `rows` rows of the plain stream, from `row` on. */
static void plain_rows(const struct antithetic *pairs, const struct key *key, uint64_t row,
                       size_t rows, uint64_t *draws)
{
    size_t width = pairs->points.row_uniforms;
    _Static_assert(2 * DRAW_BATCH <= BLOCK_SLACK, "both ends may be rounded to a batch");

    while (rows > 0) {
        struct block block = {.key = key, .index = row / pairs->supply_rows};
        size_t before = row % pairs->supply_rows, run = least(rows, pairs->supply_rows - before);
        size_t early = before * width % DRAW_BATCH;

        supply_draws(&block, 0, before * width - early, early + run * width, draws);
        if (early)
            memmove(draws, draws + early, run * width * sizeof *draws);
        draws += run * width;
        row += run;
        rows -= run;
    }
}

SIMD_INLINE void copy_xor(const uint64_t *from, size_t count, uint64_t mask, uint64_t *to)
{
    for (size_t i = 0; i < count; i += VLANES)
        vu_store(to + i, vu_load(from + i) ^ mask);
}

/* Writes each of `count` plain points, and then its complement. */
static void mirror(const uint64_t *plain, size_t count, size_t dimensions, uint64_t *draws)
{
    for (size_t j = 0; j < count; j++, plain += dimensions, draws += 2 * dimensions) {
        copy_xor(plain, dimensions, 0, draws);
        copy_xor(plain, dimensions, UINT64_MAX, draws + dimensions);
    }
}

/* Whole pairs are made together, and the parts of points at a block's ends one by one. */
static void fill(struct points *points, const struct block *block, size_t count, uint64_t *draws)
{
    struct antithetic *pairs = (struct antithetic *)points;
    uint64_t size = points->point_rows, row = block->index * points->block_rows;
    size_t width = points->row_uniforms;

    for (size_t rows = count / width, run; rows > 0; rows -= run) {
        uint64_t point = row / size, within = row % size, source = point / 2 * size + within;
        size_t whole_pairs = point % 2 || within ? 0 : rows / size / 2;

        if (whole_pairs) {
            run = 2 * whole_pairs * size;
            plain_rows(pairs, block->key, source, run / 2, pairs->plain);
            mirror(pairs->plain, whole_pairs, size * width, draws);
        } else {
            run = least(rows, size - within);
            plain_rows(pairs, block->key, source, run, draws);
            if (point % 2)
                copy_xor(draws, run * width, UINT64_MAX, draws);
        }
        row += run;
        draws += run * width;
    }
}

static variate_status prepare(struct setup *setup, const struct key *key, struct points layout,
                              struct points **points)
{
    size_t half_block = layout.block_rows / 2 * layout.row_uniforms;
    struct antithetic *pairs = setup_allocate(setup, sizeof *pairs / sizeof(uint64_t) + half_block);

    (void)key;
    if (!pairs)
        return VARIATE_NO_MEMORY;
    pairs->points = layout;
    pairs->points.fill = fill;
    pairs->supply_rows = setup->plan->nested ? 1 : layout.block_rows;
    *points = &pairs->points;
    return VARIATE_OK;
}

const struct source source_antithetic = {.name = "antithetic", .prepare = prepare};
