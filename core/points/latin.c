/*
 * A Latin hypercube (McKay, Beckman and Conover, 1979), whose strata are all chosen at set-up.
 * Point i is placed within them by the draws that the id i would have.
 */
#include "engine/engine.h"
#include "points/sources.h"
#include "points/strata.h"

/* Up to so many dimensions, each point takes a lane. Beyond it, each fills vectors alone. */
enum { MOST_ACROSS = 12 };

struct latin {
    struct points points;
    size_t count, dimensions;
    uint32_t *ranks; /* Point after point. */
};

/* Each of these two writes the places of `count` uniforms, from the design's `first` on. */
OWN_FRAME void place_across(const struct key *key, size_t dimensions, size_t first, size_t count,
                            uint64_t *places)
{
    size_t skipped = first % dimensions, points = (skipped + count - 1) / dimensions + 1;
    SCRATCH(uint64_t, ids);
    _Alignas(64) uint64_t pair[2][BLOCK_VALUES + BLOCK_SLACK];

    for (size_t i = 0; i < supply_round_up(points); i += VLANES)
        vu_store(ids + i, vu_lane_numbers() + (first / dimensions + i));
    for (size_t d = 0; d < dimensions; d++) {
        if (d % 2 == 0)
            key->engine->pairs_across(key, ids, d / 2, supply_round_up(points), pair[0], pair[1]);
        for (size_t i = d < skipped; i * dimensions + d - skipped < count; i++)
            places[i * dimensions + d - skipped] = pair[d % 2][i];
    }
}

OWN_FRAME void place_along(const struct key *key, size_t dimensions, size_t first, size_t count,
                           uint64_t *places)
{
    SCRATCH(uint64_t, draws);

    for (size_t run; count > 0; count -= run, first += run, places += run) {
        size_t d = first % dimensions, early = d % DRAW_BATCH;

        run = least(count, dimensions - d);
        supply_draws(&(struct block){.key = key, .index = first / dimensions}, 0, d - early,
                     early + run, draws);
        for (size_t i = 0; i < run; i += VLANES)
            vu_store(places + i, vu_load(draws + early + i));
    }
}

static void fill(struct points *points, const struct block *block, size_t count, uint64_t *draws)
{
    const struct latin *latin = (const struct latin *)points;
    size_t first = block->index * points->block_rows * points->row_uniforms;

    for (size_t run; count > 0; count -= run, first += run, draws += run) {
        run = least(count, BLOCK_VALUES);
        (latin->dimensions > MOST_ACROSS ? place_along : place_across)(
            block->key, latin->dimensions, first, run, draws);
        for (size_t i = 0; i < run; i += VLANES)
            vu_store(draws + i, strata_draw(latin->ranks + first + i, vu_load(draws + i),
                                            (double)latin->count));
    }
}

struct dimension {
    const struct key *key;
    size_t number;
};

static const uint64_t *plain_draws(const void *context, size_t first, size_t count, uint64_t *room)
{
    const struct dimension *dimension = context;

    strata_plain(dimension->key, dimension->number, first, count, room);
    return room;
}

static variate_status prepare(struct setup *setup, const struct key *key, struct points layout,
                              struct points **points)
{
    uint64_t count = setup->options->points;
    struct strata_sorter sorter;

    TRY(strata_check(setup, count, (double)layout.point_rows * (double)layout.row_uniforms));
    size_t dimensions = layout.point_rows * layout.row_uniforms;
    struct latin *latin =
        setup_allocate(setup, sizeof *latin / sizeof(uint64_t) + count * dimensions / 2);
    if (!latin)
        return VARIATE_NO_MEMORY;
    layout.fill = fill;
    layout.stream_rows = count * layout.point_rows;
    layout.shortened = "the rows of the design, whose size is points";
    *latin = (struct latin){layout, count, dimensions, (uint32_t *)(latin + 1)};

    TRY(strata_start(setup, count, &sorter));
    for (struct dimension d = {key, 0}; d.number < dimensions; d.number++)
        TRY(strata_rank(setup, &sorter, plain_draws, &d, latin->ranks + d.number, dimensions));
    arena_release_last(setup->arena);
    *points = &latin->points;
    return VARIATE_OK;
}

const struct source source_latin = {.name = "latin", .sized = true, .prepare = prepare};
