/*
 * The masses of a hypergeometric law. By symmetry we count the rarer kind of item on the smaller
 * side of the draw: k of `marked` items among `taken`. Then k starts from 0.
 */
#ifndef SAMPLERS_COUNTS_URN_H
#define SAMPLERS_COUNTS_URN_H

#include "math/exp.h"
#include "math/poisson_mass.h"

struct urn {
    vf draws, good, bad;
    vf total, marked, taken, neither, mean; /* neither = total - marked - taken */
};

SIMD_INLINE struct urn urn_of(vf draws, vf good, vf bad)
{
    struct urn urn = {.draws = draws, .good = good, .bad = bad, .total = good + bad};

    urn.marked = vf_min(good, bad);
    urn.taken = vf_min(draws, urn.total - draws);
    urn.neither = urn.total - urn.marked - urn.taken;
    urn.mean = urn.marked * urn.taken / vf_max(urn.total, vf_all(1));
    return urn;
}

SIMD_INLINE vf urn_good_drawn(const struct urn *urn, vf k)
{
    vf good_taken = vf_select(vf_less(urn->bad, urn->good), urn->taken - k, k);
    return vf_select(vf_less(urn->taken, urn->draws), urn->good - good_taken, good_taken);
}

/* But for a constant, the mass is that of four Poisson counts: the cells of the 2 by 2 table. */
static inline vf urn_log_weight(const struct urn *urn, vf k)
{
    vf mean = urn->mean, excess = k - mean;
    return vf_log_poisson_mass(k, mean, excess) +
           vf_log_poisson_mass(urn->marked - k, urn->marked - mean, -excess) +
           vf_log_poisson_mass(urn->taken - k, urn->taken - mean, -excess) +
           vf_log_poisson_mass(urn->neither + k, urn->neither + mean, excess);
}

static inline vf urn_log_margin(vf count)
{
    return vf_log_poisson_mass(count, count, vf_all(0));
}

static inline vf urn_log_sides(vf total, vf marked, vf taken)
{
    return urn_log_margin(marked) + urn_log_margin(total - marked) + urn_log_margin(taken) +
           urn_log_margin(total - taken);
}

static inline vf urn_mass_at_zero(const struct urn *urn)
{
    vf margins = urn_log_sides(urn->total, urn->marked, urn->taken);
    vf mass = vf_exp(urn_log_weight(urn, vf_all(0)) + urn_log_margin(urn->total) - margins);
    return vf_select(vf_less(vf_all(0), urn->mean), mass, vf_all(1));
}

SIMD_INLINE vf urn_ratio(const void *state, double k)
{
    const struct urn *urn = state;
    return (urn->marked - k) * (urn->taken - k) / ((k + 1) * (urn->neither + (k + 1)));
}

#endif
