#include "samplers/counts/binomial.h"

#include "samplers/counts/counting_each.h"

struct small {
    vf trials, odds, mass_at_zero;
};

/* (1 - p)^n goes through log1p, since 1 - p would round a tiny p away. */
SIMD_INLINE vf log_mass_at_zero(vf trials, vf p)
{
    return trials * vf_log1p(-p);
}

SIMD_INLINE struct small small_of(vf trials, vf p)
{
    return (struct small){trials, p / (1 - p), vf_exp(log_mass_at_zero(trials, p))};
}

SIMD_INLINE vf ratio(const void *state, double k)
{
    const struct small *law = state;
    return (law->trials - k) * law->odds * (1 / (k + 1));
}

SIMD_INLINE vmask test(const void *state, vu even, vu odd, vf k)
{
    const struct binomial_hat *law = state;
    vf log_mass = binomial_log_weight(law, k) - law->log_mode_weight;
    return vf_at_most(vf_all(0), k) & vf_at_most(k, law->trials) &
           hat_accepts(&law->hat, even, odd, log_mass);
}

/* Below, the parameters are the trials and the chance of the rarer outcome. */
SIMD_INLINE vmask searches(const vf x[])
{
    return vf_less(x[0] * x[1], vf_all(COUNTING_SWITCH));
}

vf binomial_attempt(const vf x[], vu even, vu odd)
{
    if (vm_any(searches(x))) {
        struct small law = small_of(x[0], x[1]);
        return counting_search(&law, uniform_open(even), law.mass_at_zero, ratio);
    }
    struct binomial_hat law = binomial_hat_of(x[0], x[1]);
    return hat_attempt(&law, even, odd, test);
}

SIMD_INLINE vf own_log_mass_at_zero(const vf x[])
{
    return log_mass_at_zero(x[0], x[1]);
}

SIMD_INLINE vf own_rate(const vf x[])
{
    return small_of(x[0], x[1]).odds;
}

SIMD_INLINE vf own_ratio(const vf x[], vf odds, double k)
{
    return ratio(&(struct small){.trials = x[0], .odds = odds}, k);
}

SIMD_INLINE struct hat own_hat(const vf x[])
{
    return binomial_hat_of(x[0], x[1]).hat;
}

/* That of the successes and that of the failures: see binomial_log_weight. */
SIMD_INLINE struct rough both_deviances(vf trials, vf mean, vf k)
{
    struct rough successes = counting_rough_deviance(k, mean, k - mean);
    struct rough failures = counting_rough_deviance(trials - k, trials - mean, mean - k);
    return (struct rough){successes.value + failures.value, successes.error + failures.error};
}

SIMD_INLINE struct rough own_excess(const vf x[], vf k, vf level)
{
    vf trials = x[0], mean = trials * x[1], mode = vf_floor(mean + x[1]);
    struct rough here = both_deviances(trials, mean, k), top = both_deviances(trials, mean, mode);
    vf roots = 0.5 * vf_log(level * level * (k * (trials - k) / (mode * (trials - mode))));

    return counting_rule_out((struct rough){roots + here.value - top.value, here.error + top.error},
                             vf_less(k, vf_all(0)) | vf_less(trials, k));
}

struct fixed {
    struct binomial_hat law;
    vf x[2];
};

/* The verdict of `test`, which runs only where the rough one is too close to call. */
SIMD_INLINE vmask quick_test(const void *state, vu even, vu odd, vf k)
{
    const struct fixed *fixed = state;
    struct rough excess = own_excess(fixed->x, k, hat_level(&fixed->law.hat, even, odd));

    if (vm_any(vm_not(vf_less(excess.error, vf_abs(excess.value)))))
        return test(&fixed->law, even, odd, k);
    return vf_less(excess.value, vf_all(0));
}

void binomial_fill(double trials, double p, const struct block *block, size_t count, double *out)
{
    if (trials * p < COUNTING_SWITCH) {
        struct small law = small_of(vf_all(trials), vf_all(p));
        counting_search_fill(&law, law.mass_at_zero, ratio, block, count, out);
    } else {
        struct fixed fixed = {binomial_hat_of(vf_all(trials), vf_all(p)),
                              {vf_all(trials), vf_all(p)}};
        hat_fill(&fixed, block, count, out, quick_test);
    }
}

/* Counts the rarer outcome, whose chance is known to full precision, and then the successes. */
static void count_successes(const struct operand x[SPLIT_PARAMETERS], const double *rarer,
                            const struct block *block, unsigned supply, size_t first, size_t count,
                            double *out)
{
    const struct counting_law law = {2,        binomial_attempt, searches, own_log_mass_at_zero,
                                     own_rate, own_ratio,        own_hat,  own_excess};
    const struct operand trials = x[SPLIT_COUNT], success = x[SPLIT_BEFORE],
                         failure = x[SPLIT_AFTER];

    counting_each(law, (const struct operand[]){trials, {rarer, SIZE_MAX}}, block, supply, first,
                  count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vmask flipped = vf_less(operand_load(failure, i), operand_load(success, i));
        vf k = vf_load(out + i);
        vf_store(out + i, vf_select(flipped, operand_load(trials, i) - k, k));
    }
}

void binomial_split(const struct operand x[SPLIT_PARAMETERS], const struct block *block,
                    unsigned supply, size_t first, size_t count, double *out)
{
    SCRATCH(double, rarer);

    for (size_t i = 0; i < count; i += VLANES) {
        vf a = operand_load(x[SPLIT_BEFORE], i), b = operand_load(x[SPLIT_AFTER], i);
        vf_store(rarer + i, vf_min(a, b) / vf_select(vf_less(vf_all(0), a + b), a + b, vf_all(1)));
    }
    count_successes(x, rarer, block, supply, first, count, out);
}

void binomial_each(struct operand trials, struct operand chances, const struct block *block,
                   unsigned supply, size_t count, double *out)
{
    SCRATCH(double, rarer);

    for (size_t i = 0; i < count; i += VLANES)
        vf_store(rarer + i, vf_min(operand_load(chances, i), 1 - operand_load(chances, i)));
    /* Failure is the rarer just where a half is less than the chance. */
    count_successes((const struct operand[]){trials, chances, OPERAND_OF(0.5)}, rarer, block,
                    supply, 0, count, out);
}
