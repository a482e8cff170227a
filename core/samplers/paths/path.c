/*
 * Under random sampling a path's Gaussians come from the ziggurat, which is twice as fast as the
 * quantile. Where they lie must not depend on their number, and a supply for each short path would
 * be slow. So a group of paths shares one sequence for the first SHARED of each, taking turns of
 * TURN, and only the rest come from the supplies of the block with the path's own number.
 */
#include "samplers/paths/path.h"

#include <string.h>

#include "samplers/continuous/gaussian_quantile.h"
#include "samplers/continuous/ziggurat.h"

enum { GROUP = 16, SHARED = 256, TURN = 4 };
enum {
    MOST_VALUES = 1 << 22,    /* In a row, less its start: 32 MB. */
    WIDEST_GROUPED = 1 << 15, /* Past this a block is one path, and wastes at most an eighth. */
};

/* In nanoseconds: a value, and each factor that is mixed into it. */
#define VALUE_COST 8.0
#define FACTOR_COST 0.05

static size_t block_rows(const struct path *path)
{
    return path->width <= WIDEST_GROUPED ? GROUP : 1;
}

variate_status path_prepare(struct setup *setup, size_t assets, size_t factors, struct path *path)
{
    struct plan *plan = setup->plan;
    size_t steps = (size_t)setup->arguments[PATH_STEPS].whole;

    if (steps * assets > MOST_VALUES)
        return setup_refuse(setup, PATH_STEPS,
                            "steps=%zu is not allowed with %zu assets: their product must be at "
                            "most 2^22",
                            steps, assets);
    *path = (struct path){.steps = steps,
                          .width = (steps + 1) * assets,
                          .t = setup_number(setup, PATH_T),
                          .drivers = steps * factors};
    plan->width = path->width;
    plan->block_rows = block_rows(path);
    plan->block_cost =
        (VALUE_COST + FACTOR_COST * (double)factors) * (double)(plan->block_rows * plan->width);
    plan->uniforms = path->drivers;
    plan->nested = true;
    path->gaussians = setup_allocate(setup, plan->block_rows * path->drivers);
    return path->gaussians ? VARIATE_OK : VARIATE_NO_MEMORY;
}

static void draw_at_random(const struct path *path, const struct key *key, uint64_t first,
                           size_t rows)
{
    _Alignas(64) double sequence[GROUP * SHARED + BLOCK_SLACK];
    size_t shared = least(path->drivers, SHARED), turns = (shared + TURN - 1) / TURN;
    double *z = path->gaussians;

    ziggurat_fill(&(struct block){.key = key, .index = first / GROUP}, 0, turns * TURN * GROUP,
                  sequence);
    for (uint64_t row = first; row < first + rows; row++, z += path->drivers) {
        for (size_t turn = 0; turn < turns; turn++)
            memcpy(z + turn * TURN, sequence + (turn * GROUP + row % GROUP) * TURN,
                   TURN * sizeof *z);
        if (path->drivers > SHARED)
            ziggurat_fill(&(struct block){.key = key, .index = row}, ZIGGURAT_SUPPLIES,
                          path->drivers - SHARED, z + SHARED);
    }
}

void path_draw(const struct path *path, const struct block *block, size_t rows)
{
    if (block->points)
        gaussian_quantile_fill(NULL, block, rows * path->drivers, path->gaussians);
    else
        draw_at_random(path, block->key, block->index * block_rows(path), rows);
}
