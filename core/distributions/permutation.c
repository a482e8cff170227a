/*
 * The first `take` steps of Fisher and Yates's shuffle: step i swaps place i with a place from i
 * on.
 *
 * Step i of row r picks by Lemire's method from draw r * take + i, and the rare unfair draws are
 * replaced in order from supply 1. Where the items are many, a hash table holds just the places
 * that were touched; the values are the same either way.
 */
#include <string.h>

#include "distributions/catalogue.h"
#include "kernel/supply.h"

enum { ITEMS, TAKE };

struct shuffle {
    uint64_t items;
    size_t take;
    size_t slots;   /* Of the hash table, a power of 2; or 0 if every place has an entry. */
    uint64_t *deck; /* Scratch: the item at each place; or pairs of a place plus 1 and its item. */
};

/* Uniform below `span`. */
static inline uint64_t pick(uint64_t draw, uint64_t span, struct supply_reader *spare)
{
    for (;; draw = supply_next(spare)) {
        unsigned __int128 product = (unsigned __int128)draw * span;
        uint64_t low = (uint64_t)product;
        if (__builtin_expect(low >= span, 1) || low >= -span % span)
            return (uint64_t)(product >> 64);
    }
}

/* The entry for `place`, by open addressing. A place that is new holds its own number. */
static inline uint64_t *sparse_entry(const struct shuffle *law, uint64_t place)
{
    size_t slot = (size_t)(place * UINT64_C(0x9e3779b97f4a7c15) >> 32);

    for (;; slot++) {
        uint64_t *pair = law->deck + 2 * (slot & (law->slots - 1));
        if (pair[0] == 0) {
            pair[0] = place + 1;
            pair[1] = place;
        }
        if (pair[0] == place + 1)
            return pair + 1;
    }
}

/* Replaces a row's draws with its items. */
SIMD_INLINE void shuffle_row(const struct shuffle *law, bool sparse, uint64_t *row,
                             struct supply_reader *spare)
{
    if (sparse)
        memset(law->deck, 0, 2 * law->slots * sizeof *law->deck);
    else
        for (uint64_t place = 0; place < law->items; place += VLANES)
            vu_store(law->deck + place, vu_lane_numbers() + place);

    /* In a loop of their own, the places are known long before the swaps need them. */
    for (size_t i = 0; i < law->take; i++)
        row[i] = i + pick(row[i], law->items - i, spare);
    for (size_t i = 0; i < law->take; i++) {
        uint64_t place = row[i];
        uint64_t *there = sparse ? sparse_entry(law, place) : law->deck + place;
        row[i] = *there;
        *there = sparse ? *sparse_entry(law, i) : law->deck[i];
    }
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct shuffle law = *(const struct shuffle *)state;
    struct supply_reader spare = {.block = block, .supply = 1};
    uint64_t *row = (uint64_t *)out;

    supply_draws(block, 0, 0, rows * law.take, row);
    for (; rows; rows--, row += law.take) {
        if (law.slots)
            shuffle_row(&law, true, row, &spare);
        else
            shuffle_row(&law, false, row, &spare);
    }
}

static variate_status prepare(struct setup *setup)
{
    struct shuffle *law = SETUP_STATE(setup, struct shuffle);
    variate_argument *take = &setup->arguments[TAKE];

    if (!setup->given[TAKE]) {
        take->name = "take";
        take->whole = setup->arguments[ITEMS].whole;
        if (take->whole > LAW_MAX_LENGTH)
            return setup_refuse(setup, TAKE, "%s is too many for one row; give take, from 1 to %d",
                                setup_show(setup, ITEMS).text, LAW_MAX_LENGTH);
    }
    TRY(setup_ordered(setup, TAKE, ITEMS, true));
    law->items = (uint64_t)setup->arguments[ITEMS].whole;
    law->take = (size_t)take->whole;

    /* A step touches two places, so the table is at most half full. */
    size_t slots = (size_t)1 << (64 - __builtin_clzll(4 * law->take - 1));
    law->slots = law->items > 2 * slots ? slots : 0;
    law->deck = setup_allocate(setup, law->slots ? 2 * slots : (size_t)law->items);
    setup->plan->sample = sample;
    setup->plan->content = setup->dtype == VARIATE_I64 ? BLOCK_FINAL : BLOCK_INTEGERS;
    setup_rows(setup, law->take);
    return law->deck ? VARIATE_OK : VARIATE_NO_MEMORY;
}

const struct law dist_permutation = {
    .about = {.name = "permutation",
              .aliases = NAMES("shuffle", "permuted"),
              .summary = "Rows of distinct indices below items, in random order",
              .dtype = VARIATE_I64,
              .rows = true},
    .methods = {{.name = "fisher-yates",
                 .summary = "Fisher and Yates's shuffle, stopped after take steps"}},
    .parameters = {[ITEMS] = {PARAMETER("items", "The number of items"),
                              DOMAIN(VARIATE_WHOLE, 1, 0x1p53, "a whole number from 1 to 2^53"),
                              REQUIRED("6"), .hint = N_HINT},
                   [TAKE] = {PARAMETER("take", "The indices in a row; all of them if left out"),
                             ALIASES("k"), ROW_WIDTH}},
    .prepare = prepare,
};
