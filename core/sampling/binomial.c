#include "sampling/binomial.h"

struct small {
    vf trials, odds, mass_at_zero;
};

/* (1 - p)^n goes through log1p, since 1 - p would round a tiny p away. */
SIMD_INLINE struct small small_of(vf trials, vf p)
{
    return (struct small){trials, p / (1 - p), vf_exp(trials * vf_log1p(-p))};
}

SIMD_INLINE vf ratio(const void *state, double k)
{
    const struct small *law = state;
    return (law->trials - k) * law->odds * (1 / (k + 1));
}

SIMD_INLINE vf search(const void *state, vf u)
{
    const struct small *law = state;
    return counting_search(law, u, law->mass_at_zero, ratio);
}

SIMD_INLINE vmask test(const void *state, vu even, vu odd, vf k)
{
    const struct binomial_hat *law = state;
    vf log_mass = binomial_log_weight(law, k) - law->log_mode_weight;
    return vf_at_most(vf_all(0), k) & vf_at_most(k, law->trials) &
           hat_accepts(&law->hat, even, odd, log_mass);
}

void binomial_fill(double trials, double p, const struct block *block, size_t count, double *out)
{
    if (trials * p < COUNTING_SWITCH) {
        struct small law = small_of(vf_all(trials), vf_all(p));
        counting_search_fill(&law, block, count, out, search);
    } else {
        struct binomial_hat law = binomial_hat_of(vf_all(trials), vf_all(p));
        hat_fill(&law, block, count, out, test);
    }
}

/* Counts the rarer outcome, whose chance is known to full precision. */
vf binomial_attempt(const vf x[], vu even, vu odd)
{
    vf trials = x[0], success = x[1], failure = x[2], k = vf_all(0);
    vf total = success + failure;
    vf p = vf_min(success, failure) / vf_select(vf_less(vf_all(0), total), total, vf_all(1));
    vmask searching = vf_less(trials * p, vf_all(COUNTING_SWITCH));

    if (vm_any(searching)) {
        struct small law = small_of(trials, p);
        k = search(&law, counting_uniform(searching, even));
    }
    if (vm_any(vm_not(searching))) {
        struct binomial_hat law = binomial_hat_of(trials, p);
        k = vf_select(searching, k, hat_attempt(&law, even, odd, test));
    }
    return vf_select(vf_less(failure, success), trials - k, k);
}

SIMD_INLINE vf each_attempt(const vf x[], vu even, vu odd)
{
    return binomial_attempt((const vf[]){x[0], x[1], 1 - x[1]}, even, odd);
}

SIMD_INLINE vmask searches(const vf x[])
{
    return vf_less(x[0] * vf_min(x[1], 1 - x[1]), vf_all(COUNTING_SWITCH));
}

void binomial_each(struct column trials, struct column chances, const struct block *block,
                   unsigned supply, size_t count, double *out)
{
    const struct column columns[] = {trials, chances};
    settle_sorted(columns, 2, each_attempt, searches, block, supply, count, out);
}
