/*
 * By symmetry we count the rarer kind of item on the smaller side of the draw: k of `marked` items
 * among `taken`. Then k starts from 0. The rejection method is the ratio of uniforms with the hat
 * of Stadlober, "The ratio of uniforms approach for generating discrete random variates" (1990).
 */
#include "sampling/hypergeometric.h"

struct urn {
    vf draws, good, bad;
    vf total, marked, taken, neither, mean; /* neither = total - marked - taken */
    vf mass_at_zero;                        /* For the search. */
    vf spread, log_mode_weight;             /* For rejection. */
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

SIMD_INLINE vf good_drawn(const struct urn *urn, vf k)
{
    vf good_taken = vf_select(vf_less(urn->bad, urn->good), urn->taken - k, k);
    return vf_select(vf_less(urn->taken, urn->draws), urn->good - good_taken, good_taken);
}

/* But for a constant, the mass is that of four Poisson counts: the cells of the 2 by 2 table. */
static vf log_weight(const struct urn *urn, vf k)
{
    vf mean = urn->mean, excess = k - mean;
    return vf_log_poisson_mass(k, mean, excess) +
           vf_log_poisson_mass(urn->marked - k, urn->marked - mean, -excess) +
           vf_log_poisson_mass(urn->taken - k, urn->taken - mean, -excess) +
           vf_log_poisson_mass(urn->neither + k, urn->neither + mean, excess);
}

static vf log_margin(vf count)
{
    return vf_log_poisson_mass(count, count, vf_all(0));
}

static void prepare_search(struct urn *urn)
{
    vf margins = log_margin(urn->marked) + log_margin(urn->total - urn->marked) +
                 log_margin(urn->taken) + log_margin(urn->total - urn->taken);
    vf mass = vf_exp(log_weight(urn, vf_all(0)) + log_margin(urn->total) - margins);
    urn->mass_at_zero = vf_select(vf_less(vf_all(0), urn->mean), mass, vf_all(1));
}

SIMD_INLINE vf ratio(const void *state, double k)
{
    const struct urn *urn = state;
    return (urn->marked - k) * (urn->taken - k) / ((k + 1) * (urn->neither + (k + 1)));
}

SIMD_INLINE vf search(const void *state, vf u)
{
    const struct urn *urn = state;
    return good_drawn(urn, counting_search(urn, u, urn->mass_at_zero, ratio));
}

static void prepare_rejection(struct urn *urn)
{
    vf total = urn->total;
    vf variance = urn->mean * (1 - urn->marked / total) * (total - urn->taken) / (total - 1);
    vf mode = vf_floor((urn->marked + 1) * (urn->taken + 1) / (total + 2));

    /* 2 sqrt(2/e) and 3 - 2 sqrt(3/e), rounded up. */
    urn->spread = 1.715528 * vf_sqrt(variance + 0.5) + 0.898917;
    urn->log_mode_weight = log_weight(urn, mode);
}

SIMD_INLINE vf attempt(const void *state, vu even, vu odd)
{
    const struct urn *urn = state;
    vf u = uniform_open(even), whole = vf_floor(urn->mean);
    vf k = whole + vf_floor(urn->mean - whole + 0.5 + urn->spread * uniform_centred(odd) / u);
    vmask possible = vf_at_most(vf_all(0), k) & vf_at_most(k, vf_min(urn->marked, urn->taken));
    vf log_mass = log_weight(urn, vf_select(possible, k, whole)) - urn->log_mode_weight;

    return rejection_mark(good_drawn(urn, k), possible & vf_at_most(2 * vf_log(u), log_mass));
}

void hypergeometric_fill(double draws, double good, double bad, const struct block *block,
                         size_t count, double *out)
{
    struct urn urn = urn_of(vf_all(draws), vf_all(good), vf_all(bad));

    if (urn.mean[0] < COUNTING_SWITCH) {
        prepare_search(&urn);
        counting_search_fill(&urn, block, count, out, search);
    } else {
        prepare_rejection(&urn);
        rejection_from_pairs(&urn, block, count, out, attempt);
    }
}

vf hypergeometric_attempt(const vf x[], vu even, vu odd)
{
    struct urn urn = urn_of(x[0], x[1], x[2]);
    vmask searching = vf_less(urn.mean, vf_all(COUNTING_SWITCH));
    vf k = vf_all(0);

    if (vm_any(searching)) {
        prepare_search(&urn);
        k = search(&urn, counting_uniform(searching, even));
    }
    if (vm_any(vm_not(searching))) {
        prepare_rejection(&urn);
        k = vf_select(searching, k, attempt(&urn, even, odd));
    }
    return k;
}

SIMD_INLINE vmask searches(const vf x[])
{
    return vf_less(urn_of(x[0], x[1], x[2]).mean, vf_all(COUNTING_SWITCH));
}

void hypergeometric_each(struct column draws, struct column good, struct column bad,
                         const struct block *block, size_t count, double *out)
{
    const struct column columns[] = {draws, good, bad};
    settle_sorted(columns, 3, hypergeometric_attempt, searches, block, 0, count, out);
}
