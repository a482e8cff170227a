#include "samplers/continuous/tabulated.h"

#include <assert.h>
#include <string.h>

enum { MOST_TABLES = 1024 }; /* About a second of set-up. */
enum { MOST_SHAPES = 4, SLOT_BITS = 11, SLOTS = 1 << SLOT_BITS };

struct shapes {
    uint64_t bits[MOST_SHAPES];
};

/* A hash table, from a set of shapes to its quantile table. */
struct directory {
    uint16_t slots[SLOTS]; /* 0, or one more than an index in `sets`. */
    struct {
        struct shapes shapes;
        size_t entry; /* The first that has them. */
    } sets[];
};

struct tabulated {
    struct quantile_table *tables;
    size_t count, shapes;
    reduce_fn *reduce;
    struct directory *directory; /* NULL if no shape is a list. */
};

SIMD_INLINE struct shapes shapes_in(const struct tabulated *law, const vf x[], size_t lane)
{
    struct shapes shapes = {0};

    for (size_t p = 0; p < law->shapes; p++)
        shapes.bits[p] = ((vu)x[p])[lane];
    return shapes;
}

/* The slot that has the shapes, or else the free one where they belong. */
static uint16_t *slot_of(struct directory *directory, const struct shapes *shapes)
{
    uint64_t hash = 0;

    for (size_t p = 0; p < MOST_SHAPES; p++)
        hash = (hash ^ hash >> 32 ^ shapes->bits[p]) * UINT64_C(0x9e3779b97f4a7c15);
    for (size_t at = hash >> (64 - SLOT_BITS);; at = (at + 1) % SLOTS) {
        uint16_t *slot = directory->slots + at;
        if (!*slot || memcmp(&directory->sets[*slot - 1].shapes, shapes, sizeof *shapes) == 0)
            return slot;
    }
}

static variate_status refuse_list(const struct setup *setup, size_t list)
{
    bool direct = setup->law->quantile;

    return setup_refuse(setup, list,
                        "%s is a list that gives %s too many different shapes: method=inverse "
                        "makes a table for each, and takes at most %d. %s",
                        setup->arguments[list].name, setup->law->about.name, MOST_TABLES,
                        direct ? "Use method=direct, which makes none"
                               : "Round the entries, or send fewer in each request");
}

static variate_status find_sets(struct setup *setup, size_t list, struct tabulated *law)
{
    size_t most = least(setup->operands->entries, MOST_TABLES);
    struct directory *directory = law->directory = setup_allocate(
        setup, (sizeof *directory + most * sizeof *directory->sets) / sizeof(double));

    if (!directory)
        return VARIATE_NO_MEMORY;
    memset(directory->slots, 0, sizeof directory->slots);
    law->count = 0;
    FOR_ENTRIES (setup, x) {
        if (law->reduce)
            law->reduce(x);
        for (size_t lane = 0; lane < VLANES; lane++) {
            struct shapes shapes = shapes_in(law, x, lane);
            uint16_t *slot = slot_of(directory, &shapes);
            if (*slot)
                continue;
            if (law->count == most)
                return refuse_list(setup, list);
            directory->sets[law->count].shapes = shapes;
            directory->sets[law->count].entry = setup->entry + lane;
            *slot = (uint16_t)++law->count;
        }
    }
    return setup_go_on(setup);
}

static struct shapes shapes_with(const struct setup *setup, const struct tabulated *law,
                                 size_t list, double entry)
{
    vf x[OPERANDS_MOST];

    for (size_t p = 0; p < OPERANDS_MOST; p++)
        x[p] = vf_all(p == list                     ? entry
                      : setup->operands->of[p].mask ? 1
                                                    : *setup->operands->of[p].values);
    if (law->reduce)
        law->reduce(x);
    return shapes_in(law, x, 0);
}

/* A list that comes later is served only if `reduce` drops it, as it does a location. */
static variate_status check_deferred(const struct setup *setup, size_t list,
                                     const struct tabulated *law)
{
    struct shapes usual = shapes_with(setup, law, list, 1),
                  odd = shapes_with(setup, law, list, NAN);

    if (memcmp(&usual, &odd, sizeof usual) == 0)
        return VARIATE_OK;
    return setup_refuse(setup, list,
                        "%s cannot differ from row to row: the quantile of %s is a table, which "
                        "needs it from the start",
                        setup->arguments[list].name, setup->law->about.name);
}

variate_status tabulated_prepare_reduced(struct setup *setup, size_t shapes, reduce_fn *reduce,
                                         tabulate_fn *tabulate, sample_fn *sample)
{
    struct tabulated *law = SETUP_STATE(setup, struct tabulated);

    assert(shapes <= MOST_SHAPES);
    *law = (struct tabulated){.count = 1, .shapes = shapes, .reduce = reduce};
    for (size_t i = shapes; i-- > 0 && !law->directory;)
        if (setup_is_list(setup, i))
            TRY(setup->deferred ? check_deferred(setup, i, law) : find_sets(setup, i, law));
    law->tables = setup_allocate(setup, law->count * sizeof *law->tables / sizeof(double));
    if (!law->tables)
        return VARIATE_NO_MEMORY;
    for (size_t i = 0; i < law->count; i++) {
        setup->entry = law->directory ? law->directory->sets[i].entry : 0;
        TRY(tabulate(setup, law->tables + i));
    }
    setup->entry = 0;
    setup->plan->sample = sample;
    return VARIATE_OK;
}

void tabulated_fill(const void *state, const struct block *block, size_t count, double *out)
{
    const struct tabulated *law = state;
    SCRATCH(uint64_t, draws);

    if (law->count == 1) {
        quantile_sample(law->tables, block, count, out);
        return;
    }
    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        const double *pieces[VLANES];
        vf x[OPERANDS_MOST];

        entries_load(block->operands, i, x);
        if (law->reduce)
            law->reduce(x);
        for (size_t lane = 0; lane < VLANES; lane++) {
            struct shapes shapes = shapes_in(law, x, lane);
            size_t found = *slot_of(law->directory, &shapes); /* A spare lane may have none. */
            pieces[lane] = quantile_piece_of(law->tables + found - (found > 0), draws[i + lane]);
        }
        vf_store(out + i, quantile_in(pieces, vu_load(draws + i)));
    }
}
