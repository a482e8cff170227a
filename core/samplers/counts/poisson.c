#include "samplers/counts/poisson.h"

#include "samplers/counts/counting_each.h"

struct small {
    vf lambda, mass_at_zero;
};

SIMD_INLINE struct small small_of(vf lambda)
{
    return (struct small){lambda, vf_exp(-lambda)};
}

SIMD_INLINE vf ratio(const void *state, double k)
{
    const struct small *law = state;
    return law->lambda * (1 / (k + 1));
}

SIMD_INLINE vf search(const void *state, vf u)
{
    const struct small *law = state;
    return counting_search(law, u, law->mass_at_zero, ratio);
}

SIMD_INLINE vmask test(const void *state, vu even, vu odd, vf k)
{
    const struct poisson_hat *law = state;
    vf log_mass = vf_log_poisson_mass(k, law->lambda, k - law->lambda);
    return vf_at_most(vf_all(0), k) & hat_accepts(&law->hat, even, odd, log_mass);
}

void poisson_fill(double lambda, const struct block *block, size_t count, double *out)
{
    if (lambda < COUNTING_SWITCH) {
        struct small law = small_of(vf_all(lambda));
        counting_search_fill(&law, law.mass_at_zero, ratio, block, count, out);
    } else {
        struct poisson_hat law = poisson_hat_of(vf_all(lambda));
        hat_fill(&law, block, count, out, test);
    }
}

vf poisson_attempt(const vf x[], vu even, vu odd)
{
    vf lambda = x[0], k = vf_all(0);
    vmask searching = vf_less(lambda, vf_all(COUNTING_SWITCH));

    if (vm_any(searching)) {
        struct small law = small_of(lambda);
        k = search(&law, counting_uniform(searching, even));
    }
    if (vm_any(vm_not(searching))) {
        struct poisson_hat law = poisson_hat_of(lambda);
        k = vf_select(searching, k, hat_attempt(&law, even, odd, test));
    }
    return k;
}

SIMD_INLINE vmask searches(const vf x[])
{
    return vf_less(x[0], vf_all(COUNTING_SWITCH));
}

SIMD_INLINE vf own_log_mass_at_zero(const vf x[])
{
    return -x[0];
}

SIMD_INLINE vf own_rate(const vf x[])
{
    return x[0];
}

SIMD_INLINE vf own_ratio(const vf x[], vf rate, double k)
{
    (void)x;
    return ratio(&(struct small){.lambda = rate}, k);
}

SIMD_INLINE struct hat own_hat(const vf x[])
{
    return poisson_hat_of(x[0]).hat;
}

SIMD_INLINE struct rough own_excess(const vf x[], vf k, vf level)
{
    struct rough excess = counting_rough_deviance(k, x[0], k - x[0]);

    excess.value += 0.5 * vf_log(level * level * (2 * M_PI * k));
    return counting_rule_out(excess, vf_less(k, vf_all(0)));
}

void poisson_each(struct operand lambdas, const struct block *block, unsigned supply, size_t count,
                  double *out)
{
    const struct counting_law law = {1,        poisson_attempt, searches, own_log_mass_at_zero,
                                     own_rate, own_ratio,       own_hat,  own_excess};
    counting_each(law, &lambdas, block, supply, 0, count, out);
}
