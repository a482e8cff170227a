/*
 * Vose's construction (1991), in whole numbers. The weights become shares that add up to exactly
 * `count` full slots, so nothing is left over at the end, and a weight of 0 cannot come up.
 */
#include "samplers/picks/alias.h"

/* The sum of weight / largest, compensated as by Kahan. */
static double total_of(const double *weights, size_t count, double largest)
{
    double sum = 0, lost = 0;
    for (size_t i = 0; i < count; i++) {
        double term = weights[i] / largest - lost, next = sum + term;
        lost = next - sum - term;
        sum = next;
    }
    return sum;
}

/* The heaviest share takes up the rounding of all, which is some 1e-16 of the whole. */
void alias_shares(const double *weights, size_t count, double largest, uint64_t whole,
                  uint64_t *shares)
{
    double factor = (double)whole / total_of(weights, count, largest);
    uint64_t sum = 0;
    size_t heaviest = 0;

    for (size_t i = 0; i < count; i++) {
        shares[i] = (uint64_t)(weights[i] / largest * factor + 0.5);
        sum += shares[i];
        heaviest = shares[i] > shares[heaviest] ? i : heaviest;
    }
    shares[heaviest] += whole - sum;
}

/* Tops each short slot up from a long one. `work` holds both lists, from its two ends. */
static void pair_off(uint64_t *slots, size_t count, uint64_t full, int shift, uint32_t *work)
{
    size_t shorts = 0, first_long = count;

    for (size_t i = 0; i < count; i++)
        work[slots[i] < full ? shorts++ : --first_long] = (uint32_t)i;
    while (shorts) {
        uint32_t taker = work[--shorts], giver = work[first_long];
        slots[giver] -= full - slots[taker];
        slots[taker] = slots[taker] << shift | giver;
        if (slots[giver] < full) {
            first_long++;
            work[shorts++] = giver;
        }
    }
    /* These are exactly full: each is its own alias. */
    for (size_t i = first_long; i < count; i++)
        slots[work[i]] = work[i];
}

variate_status alias_build(struct setup *setup, const double *weights, size_t count, double largest,
                           struct alias_table *table)
{
    int shift = 64 - __builtin_clzll(count); /* So that all shares together stay below 2^64. */
    uint64_t full = UINT64_C(1) << (64 - shift);

    *table = (struct alias_table){setup_allocate(setup, count), count, (UINT64_C(1) << shift) - 1};
    uint32_t *work = table->slots ? setup_allocate(setup, count / 2) : NULL;
    if (!work)
        return VARIATE_NO_MEMORY;
    alias_shares(weights, count, largest, full * count, table->slots);
    pair_off(table->slots, count, full, shift, work);
    arena_release_last(setup->arena);
    return VARIATE_OK;
}

variate_status alias_prepare(struct setup *setup, size_t parameter, struct alias_table *table)
{
    const variate_argument *weights = &setup->arguments[parameter];
    double largest;

    TRY(setup_largest(setup, parameter, &largest));
    return alias_build(setup, weights->values, weights->length, largest, table);
}
