/*
 * The masses are walked outwards from the mode by their ratios, and padded with zeros to a power of
 * two. So the low bits of draw i pick the slot of value i, and its high bits pick within it.
 */
#include "samplers/counts/count_table.h"

#include <string.h>

#include "kernel/supply.h"
#include "samplers/picks/alias.h"

enum { MOST_COUNTS = 65536 };

/*
 * A walk ends at this share of the first mass. A tail that falls so far within MOST_COUNTS steps
 * has about 2^-64 left at most, which is less than one draw can show.
 */
#define NEGLIGIBLE 0x1p-75

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct alias_table table = *(const struct alias_table *)state;
    const unsigned last = (unsigned)table.count - 1;
    SCRATCH(uint64_t, draws);

    supply_draws(block, 0, 0, count, draws);
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i += VLANES) {
        vu draw = vu_load(draws + i);
        vu slot = (vu)vf_lookup((const double *)table.slots, draws + i, last);
        vu index = vu_select(vu_less(draw, slot & ~table.mask), draw, slot) & last;
        vf_store(out + i, vf_from_index(index));
    }
}

/* Counts the masses beyond `start`, by steps of 1 or -1, and stores them if `masses` is given. */
static size_t walk(const struct setup *setup, mass_ratio_fn *ratio, double start, int step,
                   double *masses)
{
    double mass = 1;

    for (int steps = 0; steps < MOST_COUNTS; steps++) {
        mass =
            step > 0 ? mass * ratio(setup, start + steps) : mass / ratio(setup, start - steps - 1);
        if (!(mass > NEGLIGIBLE))
            return (size_t)steps;
        if (masses)
            masses[(ptrdiff_t)step * (steps + 1)] = mass;
    }
    return MOST_COUNTS;
}

static variate_status tabulate(struct setup *setup, mass_ratio_fn *ratio, double start)
{
    size_t below = walk(setup, ratio, start, -1, NULL), count = 1;
    size_t used = below + 1 + walk(setup, ratio, start, 1, NULL);
    double largest = 1;

    if (used > MOST_COUNTS)
        return VARIATE_OK;
    while (count < used)
        count *= 2;
    double *masses = setup_allocate(setup, count);
    if (!masses)
        return VARIATE_NO_MEMORY;
    memset(masses, 0, count * sizeof *masses);
    masses[below] = 1;
    walk(setup, ratio, start, -1, masses + below);
    walk(setup, ratio, start, 1, masses + below);
    for (size_t i = 0; i < used; i++)
        largest = masses[i] > largest ? masses[i] : largest;

    setup->plan->sample = sample;
    setup->plan->location = start - (double)below;
    setup->plan->scale = 1;
    return alias_build(setup, masses, count, largest, SETUP_STATE(setup, struct alias_table));
}

variate_status count_table_prepare(struct setup *setup, mass_ratio_fn *ratio, double start)
{
    bool chosen = strcmp(setup->law->methods[setup->method].name, "alias") == 0;
    return chosen ? tabulate(setup, ratio, start) : VARIATE_OK;
}
