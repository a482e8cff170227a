/*
 * The Poisson, binomial and hypergeometric laws in one form, for their tails and quantiles. Each
 * is that of a count k from 0 to `most`, which fills one, two or four cells: the events; the
 * successes and failures; or a 2 by 2 table. But for a constant, its mass is that of independent
 * Poisson counts in the cells.
 */
#ifndef SAMPLERS_COUNTS_COUNTS_H
#define SAMPLERS_COUNTS_COUNTS_H

#include "samplers/counts/urn.h"

enum { COUNTS_CELLS = 4 };

struct counts {
    size_t cells;
    vf starts[COUNTS_CELLS]; /* At k = 0. The even cells grow with k, and the odd ones shrink. */
    vf means[COUNTS_CELLS];  /* The first is that of k. */
    vf mean_rest;            /* What that has lost to rounding, which matters near 2^53. */
    vf odds;                 /* The product of the even means, over that of the odd ones. */
    vf most;
    vf variance, skew, excess; /* The last two are cumulants 3 and 4, over the variance. */
    vf origin, direction;      /* The value is origin + direction k, with a direction of 1 or -1. */
};

SIMD_INLINE struct counts counts_poisson(vf lambda)
{
    return (struct counts){.cells = 1,
                           .means = {lambda},
                           .odds = lambda,
                           .most = vf_all(0x1p53),
                           .variance = lambda,
                           .skew = vf_all(1),
                           .excess = vf_all(1),
                           .direction = vf_all(1)};
}

/* k counts the rarer outcome, whose chance is p. */
SIMD_INLINE struct counts counts_binomial(vf trials, vf p, vmask failures_are_rarer)
{
    vf mean = trials * p, q = 1 - p;
    vf rest = vf_fma(trials, vf_max(p, vf_all(0x1p-60)), -mean);

    return (struct counts){.cells = 2,
                           .starts = {vf_all(0), trials},
                           .means = {mean, trials - mean},
                           .mean_rest = vf_select(vf_less(p, vf_all(0x1p-60)), vf_all(0), rest),
                           .odds = p / q,
                           .most = trials,
                           .variance = mean * q,
                           .skew = q - p,
                           .excess = 1 - 6 * p * q,
                           .origin = vf_select(failures_are_rarer, trials, vf_all(0)),
                           .direction = vf_select(failures_are_rarer, vf_all(-1), vf_all(1))};
}

/* A total below 4 has a small mean, and so no use for its cumulants. */
SIMD_INLINE struct counts counts_hypergeometric(vf draws, vf good, vf bad)
{
    struct urn urn = urn_of(draws, good, bad);
    vf marked = urn.marked, taken = urn.taken, mean = urn.mean, n = vf_max(urn.total, vf_all(4));
    vf product = marked * taken, origin = urn_good_drawn(&urn, vf_all(0));
    vf rest = vf_fma(-mean, urn.total, product) + vf_fma(marked, taken, -product);
    vf variance = mean * (n - marked) * (n - taken) / (n * (n - 1));
    vf fourth = n * (n + 1) - 6 * (marked * (n - marked) + taken * (n - taken)) +
                6 * variance * (5 * n - 6);

    return (struct counts){.cells = 4,
                           .starts = {vf_all(0), marked, urn.neither, taken},
                           .means = {mean, marked - mean, urn.neither + mean, taken - mean},
                           .mean_rest = rest / n,
                           .odds = vf_all(1),
                           .most = vf_min(marked, taken),
                           .variance = variance,
                           .skew = (n - 2 * marked) * (n - 2 * taken) / (n * (n - 2)),
                           .excess = fourth / ((n - 2) * (n - 3)),
                           .origin = origin,
                           .direction = urn_good_drawn(&urn, vf_all(1)) - origin};
}

#endif
