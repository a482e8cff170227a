/* Points whose variables are independent: mu + sigma * t, where t has Student's law. */
#ifndef SAMPLERS_CHAINS_PROPOSAL_H
#define SAMPLERS_CHAINS_PROPOSAL_H

#include "kernel/supply.h"
#include "samplers/chains/density.h"

/* These follow the density's parameters. */
enum { PROPOSAL_MU = DENSITY_END, PROPOSAL_SIGMA, PROPOSAL_DF, PROPOSAL_END };

#define PROPOSAL_PARAMETERS(sigma_summary)                                                         \
    [PROPOSAL_MU] = {PARAMETER("mu", "The proposal's centre"), ALIASES("loc", "mean"),             \
                     EACH_VARIABLE(-DBL_MAX, "a finite number", 0)},                               \
    [PROPOSAL_SIGMA] = {PARAMETER("sigma", sigma_summary), ALIASES("scale", "sd"),                 \
                        EACH_VARIABLE(DBL_TRUE_MIN, "a finite number above 0", 1)},                \
    [PROPOSAL_DF] = {PARAMETER("df", "The proposal's degrees of freedom; inf is the Gaussian"),    \
                     ALIASES("dof", "nu"), POSITIVE_OR_INF, DEFAULT(5)}

/* Nanoseconds to draw one variable and find its density. */
#define PROPOSAL_COST 12.0

struct proposal {
    double mu[FORMULA_MAX_VARIABLES], sigma[FORMULA_MAX_VARIABLES], df;
    double log_peak; /* Of the normalised density, at mu. */
};

variate_status proposal_prepare(struct setup *setup, const struct density *density,
                                struct proposal *proposal) SIMD_SYMBOL(proposal_prepare);

/* Value i of t is made from pair first + i of the supply, as supply_pairs counts them. */
void proposal_draw(const struct proposal *proposal, const struct block *block, unsigned supply,
                   size_t first, size_t count, double *t) SIMD_SYMBOL(proposal_draw);

/* Fixed points from the centre out to tails of about 1e-5, which lie as for formula_evaluate. */
enum { PROPOSAL_PROBES = 16 };
void proposal_probes(const struct proposal *proposal, size_t dimension, double *points,
                     size_t stride) SIMD_SYMBOL(proposal_probes);

/* How far the logarithm of the density falls when one variable moves from 0 to t. */
vf proposal_fall(const struct proposal *proposal, vf t) SIMD_SYMBOL(proposal_fall);

#endif
