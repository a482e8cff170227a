/*
 * After Giles, "Algorithm 955: approximation of the inverse Poisson cumulative distribution
 * function" (2016). A small mean searches its CDF from 0. A larger one takes a Cornish-Fisher
 * expansion, and adds up the masses only if that falls too near the edge between two counts. There
 * is no table, so each value may have parameters of its own.
 */
#include "samplers/counts/count_quantile.h"

#include "math/normal_quantile.h"
#include "math/scalar.h"
#include "samplers/counts/counting.h"

/* From this variance on, the expansion is within 1e-12 in the CDF, and is not checked. */
#define SURE_VARIANCE 0x1p24

/* Above this U, rounding could keep a search from 0 going to its end. */
#define SEARCHED_U (1 - 0x1p-40)

/* A binomial with p <= 1/2, or a Poisson, which has p = 0 and endless trials. */
struct counts {
    vf trials, p;
    vf mean, mean_rest; /* Their sum is exact, which matters near 2^53 trials. */
    vf log_mass_at_zero;
};

struct count {
    double trials, p, mean;
};

/* But for a constant, a binomial mass is that of Poisson counts of successes and of failures. */
static double log_mass(struct count law, double k)
{
    vf excess = vf_all(k - law.mean), n = vf_all(law.trials);
    vf successes = vf_log_poisson_mass(vf_all(k), vf_all(law.mean), excess);

    if (isinf(law.trials))
        return successes[0];
    return (successes + vf_log_poisson_mass(n - k, n - law.mean, -excess) -
            vf_log_poisson_mass(n, n, vf_all(0)))[0];
}

/* mass(k + 1) / mass(k) */
static double rise(struct count law, double k)
{
    return (law.mean - k * law.p) / ((k + 1) * (1 - law.p));
}

/* Adds up masses from far out in the nearer tail, so that no small one is lost. */
static double by_summing(struct count law, double u)
{
    /* By Bernstein's inequality, less than 1e-30 lies further than this from the mean. */
    double reach = 47 + 11.8 * sqrt(law.mean * (1 - law.p));
    const double least_log_mass = -700; /* Near that of the least normal double. */

    if (u < 0.5) {
        double k = fmax(floor(law.mean - reach), 0), mass = scalar_times_exp(1, log_mass(law, k));
        double below = mass;
        while (below < u) {
            mass *= rise(law, k++);
            below += mass;
        }
        return k;
    }
    if (law.mean < 0x1p-54) /* No uniform is that near to 1. */
        return 0;
    double k = fmin(floor(law.mean + reach), law.trials);
    while (log_mass(law, k) < least_log_mass)
        k--;
    double mass = scalar_times_exp(1, log_mass(law, k)), above = mass;
    while (above <= 1 - u) {
        mass /= rise(law, --k);
        above += mass;
    }
    return k;
}

SIMD_INLINE vf ratio(const void *state, double k)
{
    const vf *terms = state; /* mean / (1 - p), and the odds. */
    return (terms[0] - k * terms[1]) * (1 / (k + 1));
}

SIMD_INLINE vf by_searching(const struct counts *law, vf u)
{
    vf odds_unit = 1 / (1 - law->p), terms[] = {law->mean * odds_unit, law->p * odds_unit};
    return counting_search(terms, u, vf_exp(law->log_mass_at_zero), ratio);
}

/*
 * The count is the whole number nearest to x, the expansion in the Gaussian z with Sheppard's
 * correction. The bound on its error is twice Giles's for the Poisson, which is the worst case.
 */
SIMD_INLINE vf by_expansion(const struct counts *law, vf z, vmask *unsure)
{
    vf q = 1 - law->p, variance = law->mean * q, deviation = vf_sqrt(variance), square = z * z;
    vf skew = q - law->p, excess = 1 - 6 * law->p * q; /* Cumulants 3 and 4, over the variance. */
    vf third =
        (excess * (square - 3) - 1) * (1.0 / 24) - skew * skew * (2 * square - 5) * (1.0 / 36);
    vf whole = vf_floor(law->mean);
    vf x = law->mean - whole + law->mean_rest + skew * (square - 1) * (1.0 / 6) +
           z * (deviation + third / deviation);
    vf nearest = vf_round(x), error = 1.0 / 20 + square * (1.0 / 40 + square * (1.0 / 80));

    *unsure = vf_at_most((0.5 - vf_abs(x - nearest)) * variance, error) &
              vf_less(variance, vf_all(SURE_VARIANCE));
    return vf_min(vf_max(whole + nearest, vf_all(0)), law->trials);
}

/* z is the normal quantile of u, where the mean is not small. */
SIMD_INLINE vf quantile(const struct counts *law, vf u, vf z)
{
    vmask small = vf_less(law->mean, vf_all(COUNTING_SWITCH)), unsure = small;
    vf k = vf_all(0);

    if (vm_any(vm_not(small)))
        k = by_expansion(law, z, &unsure);
    if (vm_any(small)) {
        vmask searched = small & vf_less(u, vf_all(SEARCHED_U));
        k = vf_select(small, by_searching(law, vf_select(searched, u, vf_all(0))), k);
        unsure = (unsure | small) & vm_not(searched);
    }
    for (unsigned lanes = vm_bits(unsure); lanes; lanes &= lanes - 1) {
        int i = __builtin_ctz(lanes);
        k[i] = by_summing((struct count){law->trials[i], law->p[i], law->mean[i]}, u[i]);
    }
    return k;
}

/* A pass of its own, in which the long dependency chains overlap. */
static void fill_gaussians(const uint64_t *draws, size_t count, double *z)
{
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(z + i, vf_normal_quantile(uniform_open(vu_load(draws + i))));
}

void count_quantile_poisson(struct operand lambda, const struct block *block, size_t count,
                            double *out)
{
    SCRATCH(uint64_t, draws);

    supply_uniforms(block, count, draws);
    if (operand_meets(lambda, count, COUNTING_SWITCH, INFINITY))
        fill_gaussians(draws, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf mean = operand_load(lambda, i);
        struct counts law = {.trials = vf_all(INFINITY), .mean = mean, .log_mass_at_zero = -mean};

        vf_store(out + i, quantile(&law, uniform_open(vu_load(draws + i)), vf_load(out + i)));
    }
}

/* Above p = 1/2 it counts the failures, at 1 - U. */
void count_quantile_binomial(struct operand trials, struct operand p, const struct block *block,
                             size_t count, double *out)
{
    SCRATCH(uint64_t, draws);

    supply_uniforms(block, count, draws);
    fill_gaussians(draws, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf n = operand_load(trials, i), chance = operand_load(p, i), z = vf_load(out + i);
        vf u = uniform_open(vu_load(draws + i)), rarer = vf_min(chance, 1 - chance);
        vmask failures = vf_less(rarer, chance);
        struct counts law = {.trials = n, .p = rarer, .mean = n * rarer};

        law.mean_rest = vf_fma(n, vf_max(rarer, vf_all(0x1p-60)), -law.mean);
        if (vm_any(vf_less(law.mean, vf_all(COUNTING_SWITCH))))
            law.log_mass_at_zero = n * vf_log1p(-rarer);
        vf k = quantile(&law, vf_select(failures, 1 - u, u), vf_select(failures, -z, z));
        vf_store(out + i, vf_select(failures, n - k, k));
    }
}
