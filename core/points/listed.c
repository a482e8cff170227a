/* The uniforms of id k are those of draws 0, 1, 2, ... of the supply at address k. */
#include "points/listed.h"

#include "engine/engine.h"
#include "kernel/entries.h"

/* Up to so many uniforms in a row, each id takes a lane. Beyond it, each fills vectors alone. */
enum { MOST_ACROSS = 12 };

enum { PART = 64, LINE_ENTRIES = 8 };

static struct operand show(struct points *points, const struct block *block, size_t rows)
{
    struct operands *list = &((struct listed *)points)->list;

    operands_show_positions(list, block->index * points->block_rows, rows);
    return list->of[0];
}

OWN_FRAME void fill_across(const struct key *key, const uint64_t *ids, size_t rows, size_t width,
                           uint64_t *draws)
{
    SCRATCH(uint64_t, even);
    SCRATCH(uint64_t, odd);

    for (size_t k = 0; k < width; k += 2) {
        key->engine->pairs_across(key, ids, k / 2, supply_round_up(rows), even, odd);
        for (size_t i = 0; i < rows; i++)
            draws[i * width + k] = even[i];
        for (size_t i = 0; i < rows && k + 1 < width; i++)
            draws[i * width + k + 1] = odd[i];
    }
}

/* A hint, for which the address need not be valid. */
SIMD_INLINE void fetch_part(const void *list, size_t first)
{
#pragma GCC unroll 16
    for (size_t i = first; i < first + PART; i += LINE_ENTRIES)
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie past the list's end. */
        __builtin_prefetch((const void *)((uintptr_t)list + i * sizeof(double)));
}

/* While the engine works, memory is idle: so the parameters and the next ids are fetched then. */
static void fill_firsts(const struct block *block, const uint64_t *ids, size_t rows,
                        uint64_t *draws)
{
    uint64_t unused[PART];

    for (size_t i = 0; i < rows; i += PART) {
        fetch_part(ids, i + 2 * (size_t)PART);
        for (size_t p = 0; p < OPERANDS_MOST; p++)
            if (operand_varies(block->operands->of[p]))
                fetch_part(block->operands->of[p].values, i);
        block->key->engine->pairs_across(block->key, ids + i, 0,
                                         supply_round_up(least(rows - i, PART)), draws + i, unused);
    }
}

void listed_fill_ids(struct points *points, const struct block *block, size_t count,
                     uint64_t *draws)
{
    const struct key *key = block->key;
    size_t width = points->row_uniforms, rows = width ? count / width : 0;
    const struct operand operand = show(points, block, rows);
    const uint64_t *ids = (const uint64_t *)operand.values;

    if (width > MOST_ACROSS || !operand_varies(operand))
        for (size_t i = 0; i < rows; i++)
            key->engine->draws(key, ids[i & operand.mask], 0, supply_round_up(width),
                               draws + i * width);
    else if (width == 1)
        fill_firsts(block, ids, rows, draws);
    else
        fill_across(key, ids, rows, width, draws);
}

void listed_fill_given(struct points *points, const struct block *block, size_t count,
                       uint64_t *draws)
{
    const struct operand u = show(points, block, count);

    for (size_t i = 0; i < count; i += VLANES)
        vu_store(draws + i, listed_draw(vf_to_index(listed_step(operand_load(u, i)))));
}
