/*
 * Picks by weight, from an alias table. Without replacement a pick stands if it is new, and a
 * repeat gives way to a pick from the items that are left. With a share s of the whole weight
 * taken, a new item of share w then has the chance w + s w / (1 - s) = w / (1 - s), as it should.
 * So a few picks from many take constant time each.
 *
 * Where repeats go on, the pick descends a tree of sums: Wong and Easton, "An efficient method for
 * weighted sampling without replacement" (1980). Node k is the sum of nodes 2k and 2k + 1, and item
 * i is node count + i. Sums are always added afresh: taking a large weight off one would leave its
 * rounding error in place of the small ones.
 */
#include <string.h>

#include "samplers/picks/alias.h"
#include "samplers/picks/picks.h"

#define FINE_SCALE 0x1p106   /* A uniform times the least weight is then no subnormal. */
#define COARSE_SCALE 0x1p-21 /* The sum of LAW_MAX_LENGTH weights is then finite. */

enum {
    RETRIES = 6, /* From the alias table: together they cost about half a descent. */
    PICKS_BETWEEN_CHECKS = 4096,
};

struct weighted_picks {
    struct picks picks;
    struct alias_table alias;

    /* Without replacement. Between rows, every item is back in place. */
    double *weights;
    double *fine, *coarse; /* The tree at two scales. `coarse` is NULL unless `fine` overflows. */
    bool *taken;
};

static void add_up(double *tree, const double *weights, size_t count, double scale)
{
    for (size_t i = 0; i < count; i++)
        tree[count + i] = scale * weights[i];
    for (size_t node = count - 1; node > 0; node--)
        tree[node] = tree[2 * node] + tree[2 * node + 1];
}

static void set_leaf(double *tree, size_t node, double sum)
{
    for (; node > 1; node /= 2) {
        tree[node] = sum;
        sum += tree[node ^ 1];
    }
    tree[1] = sum;
}

static void set_weight(const struct weighted_picks *law, size_t item, double weight)
{
    set_leaf(law->fine, law->picks.count + item, FINE_SCALE * weight);
    if (law->coarse)
        set_leaf(law->coarse, law->picks.count + item, COARSE_SCALE * weight);
}

static size_t descend(const struct weighted_picks *law, double u)
{
    const double *tree = isinf(law->fine[1]) ? law->coarse : law->fine;
    double target = u * tree[1];
    size_t node = 1;

    /* Rounding must not lead into a branch that is empty. */
    while (node < law->picks.count) {
        double left = tree[2 * node];
        size_t right = (size_t)(target >= left) & (size_t)(tree[2 * node + 1] > 0);
        target -= (double[]){0, left}[right];
        node = 2 * node + right;
    }
    return node - law->picks.count;
}

/* Either way, the sums come back to the bit. */
static void put_back(const struct weighted_picks *law, const uint64_t *row, size_t removed)
{
    if (removed > law->picks.count / 8 && !law->coarse)
        add_up(law->fine, law->weights, law->picks.count, FINE_SCALE);
    else
        for (size_t i = 0; i < removed; i++)
            set_weight(law, row[i], law->weights[row[i]]);
}

static void replace_repeats(const struct weighted_picks *law, struct supply_reader *spare,
                            uint64_t *row)
{
    size_t done, removed = 0; /* The trees learn of picks only when a descent needs them. */

    for (done = 0; done < law->picks.take; done++) {
        uint64_t item = row[done];

        if ((done + 1) % PICKS_BETWEEN_CHECKS == 0 && cancel_check(spare->block->cancel))
            break;
        for (int try = 0; try < RETRIES && law->taken[item]; try++)
            item = alias_pick(&law->alias, vu_all(supply_next(spare)))[0];
        if (law->taken[item]) {
            while (removed < done)
                set_weight(law, row[removed++], 0);
            item = descend(law, supply_next_uniform(spare));
        }
        law->taken[item] = true;
        row[done] = item;
    }
    for (size_t i = 0; i < done; i++)
        law->taken[row[i]] = false;
    put_back(law, row, removed);
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct weighted_picks law = *(const struct weighted_picks *)state;
    const size_t total = rows * law.picks.take;
    struct supply_reader spare = {.block = block, .supply = PICKS_SPARE_SUPPLY};
    uint64_t *picks = (uint64_t *)out;

    supply_draws(block, PICKS_SUPPLY, 0, total, picks);
    for (size_t i = 0; i < total; i += VLANES)
        vu_store(picks + i, alias_pick(&law.alias, vu_load(picks + i)));
    for (size_t i = 0; i < total && !law.picks.replace; i += law.picks.take)
        replace_repeats(&law, &spare, picks + i);
    for (size_t i = 0; i < total && law.picks.items; i += VLANES)
        vu_store(picks + i, vu_gather(law.picks.items, vu_load(picks + i)));
}

static variate_status build_trees(struct setup *setup, const double *weights,
                                  struct weighted_picks *law)
{
    size_t count = law->picks.count;
    double *memory = setup_allocate(setup, 3 * count + count / sizeof *memory);

    if (!memory)
        return VARIATE_NO_MEMORY;
    law->weights = memcpy(memory, weights, count * sizeof *memory);
    law->fine = memory + count;
    law->taken = memset(memory + 3 * count, false, count);
    add_up(law->fine, weights, count, FINE_SCALE);
    if (!isinf(law->fine[1]))
        return VARIATE_OK;
    law->coarse = setup_allocate(setup, 2 * count);
    if (!law->coarse)
        return VARIATE_NO_MEMORY;
    add_up(law->coarse, weights, count, COARSE_SCALE);
    return VARIATE_OK;
}

variate_status weighted_picks_prepare(struct setup *setup, size_t parameter, struct picks picks)
{
    struct weighted_picks *law = SETUP_STATE(setup, struct weighted_picks);
    const variate_argument *weights = &setup->arguments[parameter];
    size_t positive = 0;

    *law = (struct weighted_picks){.picks = picks};
    setup->plan->sample = sample;
    TRY(alias_prepare(setup, parameter, &law->alias));
    if (picks.replace)
        return VARIATE_OK;
    for (size_t i = 0; i < picks.count; i++)
        positive += weights->values[i] > 0;
    if (positive < picks.take)
        return setup_refuse(setup, parameter,
                            "%s has %zu above 0, too few for take=%zu without replacement",
                            weights->name, positive, picks.take);

    /* At worst, each level of the tree costs a pick about as much as a usual value does. */
    setup->plan->block_cost *= 64 - __builtin_clzll(picks.count);
    TRY(setup_go_on(setup));
    return build_trees(setup, weights->values, law);
}
