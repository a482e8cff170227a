/* Whether chains agree: the split R-hat of Gelman et al., "Bayesian Data Analysis" (2013), 11.4. */
#ifndef SAMPLERS_CHAINS_MIXING_H
#define SAMPLERS_CHAINS_MIXING_H

#include "formula/formula.h"
#include "simd/simd.h"

enum {
    MIXING_CHAINS = 4,
    MIXING_LEAST_DRAWS = 4, /* Each half needs a variance. */
};

struct mixing {
    size_t dimension, draws, chains;

    /* Of each half of each chain. */
    struct half {
        double mean, deviation;
    } halves[FORMULA_MAX_VARIABLES][2 * MIXING_CHAINS];
};

/* Takes in one more chain, of shape (draws, dimension). */
void mixing_add(struct mixing *mixing, const double *chain) SIMD_SYMBOL(mixing_add);

/* The greatest R-hat, and its variable. It is infinite where no half has moved. */
double mixing_worst(const struct mixing *mixing, size_t *variable) SIMD_SYMBOL(mixing_worst);

#endif
