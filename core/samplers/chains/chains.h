/* Markov chains that run in step, and the moves of Metropolis (1953) and Hastings (1970). */
#ifndef SAMPLERS_CHAINS_CHAINS_H
#define SAMPLERS_CHAINS_CHAINS_H

#include "formula/pace.h"
#include "samplers/chains/noise.h"

/* Visits the lanes in use, a vector at a time. */
#define FOR_LANES(i, chains)                                                                       \
    for (size_t i = 0, end_ = (chains)->noise.count; (i) < end_; (i) += VLANES)

enum { CHAINS_SCATTER_TRIES = 12 }; /* Each costs as much as a step. */

struct chains {
    lanes x[FORMULA_MAX_VARIABLES], trial[FORMULA_MAX_VARIABLES];

    /* The log density at x; for `independent` chains, less the proposal's. */
    lanes level;

    /* Of the last step: the trial's level less the old one, and 1 or 0 for whether it was taken. */
    lanes rise, moved;

    /* A walk's step is size * factor * z, where `factor` is lower triangular and z Gaussian. */
    lanes size, *factor;

    struct noise noise;
    struct density density;
    struct proposal proposal;
    bool independent;
    double start[FORMULA_MAX_VARIABLES], start_level;

    /*
     * The search for a first point and for the scales may aim at any density, and makes wild
     * trials. So it is `rough`, and takes doubles as they are, unless they are wrong at the start.
     */
    bool rough, starts_rough;
    bool scattering; /* Any trial that has a density will do, however low. */

    /* All are shaken at each interval, and a chain that was once misled is from then on. */
    unsigned misled;
    size_t shake_interval, until_shake;

    struct pace pace;
    double step_cost; /* Nanoseconds for one chain. */
};

/* Where entry (row, column) of a lower triangular matrix is. Row d starts at its end. */
static inline size_t triangle_at(size_t row, size_t column)
{
    return row * (row + 1) / 2 + column;
}

/* Whether the caller still wants the chains. It is asked once for each step. */
static inline bool chains_go_on(struct chains *chains)
{
    return pace_go_on(&chains->pace, chains->step_cost * (double)chains->noise.count);
}

/* Scatters `count` chains about the start. The first has the number first->index. */
void chains_start(struct chains *chains, const struct block *first, size_t count)
    SIMD_SYMBOL(chains_start);

/* Ends the rough search, if it is still on. It must come before the first chains_step. */
void chains_refine(struct chains *chains) SIMD_SYMBOL(chains_refine);

/* Moves to `trial`, or stays, by Metropolis's rule for a symmetric proposal. */
void chains_try(struct chains *chains) SIMD_SYMBOL(chains_try);

/* One step of the method. */
void chains_step(struct chains *chains) SIMD_SYMBOL(chains_step);

#endif
