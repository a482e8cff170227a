/*
 * After Giles, "Algorithm 955: approximation of the inverse Poisson cumulative distribution
 * function" (2016). A small mean searches its CDF from 0. A larger one takes a Cornish-Fisher
 * expansion, and adds up the masses only if that falls too near the edge between two counts. There
 * is no table, so each value may have parameters of its own.
 *
 * count_quantile takes any law of counts.h and any chance. The Poisson's and the binomial's
 * samplers have only uniforms to serve, and settle a doubt in their own way, which their streams
 * fix.
 */
#include "samplers/counts/count_quantile.h"

#include "math/normal_quantile.h"
#include "math/scalar.h"
#include "samplers/counts/counting.h"

/* From this variance on, the expansion is within 1e-12 in the CDF, and is not checked. */
#define SURE_VARIANCE 0x1p24

/* Above this U, rounding could keep a search from 0 going to its end. */
#define SEARCHED_U (1 - 0x1p-40)

/* A search from 0 tells an upper tail to 1e-11 of itself only down to this chance ... */
#define SEARCHED_TAIL 0x1p-10

/* ... and the expansion's bound is relied on only up to this size of z. */
#define EXPANDED_Z 6.0

/* A binomial with p <= 1/2, or a Poisson, which has p = 0 and endless trials. */
struct lanes {
    vf trials, p;
    vf mean, mean_rest; /* Their sum is exact, which matters near 2^53 trials. */
    vf mass_at_zero;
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

SIMD_INLINE vf by_searching(const struct lanes *law, vf u)
{
    vf odds_unit = 1 / (1 - law->p), terms[] = {law->mean * odds_unit, law->p * odds_unit};
    return counting_search(terms, u, law->mass_at_zero, ratio);
}

/*
 * The count is the whole number nearest to x, the expansion in the Gaussian z with Sheppard's
 * correction. The bound on its error is twice Giles's for the Poisson, which is the worst case.
 */
SIMD_INLINE vf by_expansion(const struct counts *law, vf z, vmask *unsure)
{
    vf mean = law->means[0], variance = law->variance, skew = law->skew, excess = law->excess;
    vf deviation = vf_sqrt(variance), square = z * z;
    vf third =
        (excess * (square - 3) - 1) * (1.0 / 24) - skew * skew * (2 * square - 5) * (1.0 / 36);
    vf whole = vf_floor(mean);
    vf x = mean - whole + law->mean_rest + skew * (square - 1) * (1.0 / 6) +
           z * (deviation + third / deviation);
    vf nearest = vf_round(x), error = 1.0 / 20 + square * (1.0 / 40 + square * (1.0 / 80));

    *unsure = vf_at_most((0.5 - vf_abs(x - nearest)) * variance, error);
    return vf_min(vf_max(whole + nearest, vf_all(0)), law->most);
}

/* z is the normal quantile of u, where the mean is not small. */
SIMD_INLINE vf quantile(const struct lanes *law, vf u, vf z)
{
    vmask small = vf_less(law->mean, vf_all(COUNTING_SWITCH)), unsure = small;
    vf k = vf_all(0);

    if (vm_any(vm_not(small))) {
        vf q = 1 - law->p;
        struct counts moments = {.means = {law->mean},
                                 .mean_rest = law->mean_rest,
                                 .most = law->trials,
                                 .variance = law->mean * q,
                                 .skew = q - law->p,
                                 .excess = 1 - 6 * law->p * q};

        k = by_expansion(&moments, z, &unsure);
        unsure &= vf_less(moments.variance, vf_all(SURE_VARIANCE));
    }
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

/* These two are passes of their own, in which the long dependency chains overlap. */
static void fill_gaussians(const uint64_t *draws, size_t count, double *z)
{
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(z + i, vf_normal_quantile(uniform_open(vu_load(draws + i))));
}

static struct operand masses_at_zero(struct operand lambda, size_t count, double *room)
{
    if (!operand_meets(lambda, count, 0, COUNTING_SWITCH))
        return lambda; /* No lane will read it. */
    for (size_t i = 0; i < (operand_varies(lambda) ? count : 1); i += VLANES)
        vf_store(room + i,
                 vf_exp_moderate(-vf_min(operand_load(lambda, i), vf_all(COUNTING_SWITCH))));
    return (struct operand){room, lambda.mask};
}

void count_quantile_poisson(struct operand lambda, const struct block *block, size_t count,
                            double *out)
{
    SCRATCH(uint64_t, draws);
    SCRATCH(double, room);
    const struct operand masses = masses_at_zero(lambda, count, room);

    supply_uniforms(block, count, draws);
    if (operand_meets(lambda, count, COUNTING_SWITCH, INFINITY))
        fill_gaussians(draws, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf mean = operand_load(lambda, i);
        struct lanes law = {
            .trials = vf_all(INFINITY), .mean = mean, .mass_at_zero = operand_load(masses, i)};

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
        struct lanes law = {.trials = n, .p = rarer, .mean = n * rarer};

        law.mean_rest = vf_fma(n, vf_max(rarer, vf_all(0x1p-60)), -law.mean);
        if (vm_any(vf_less(law.mean, vf_all(COUNTING_SWITCH))))
            law.mass_at_zero = vf_exp(n * vf_log1p(-rarer));
        vf k = quantile(&law, vf_select(failures, 1 - u, u), vf_select(failures, -z, z));
        vf_store(out + i, vf_select(failures, n - k, k));
    }
}

SIMD_INLINE vf cells_ratio(const void *state, double k)
{
    const struct counts *law = state;
    const vf *starts = law->starts;

    if (law->cells == COUNTS_CELLS)
        return (starts[1] - k) * (starts[3] - k) / ((k + 1) * (starts[2] + (k + 1)));
    return law->odds * (law->cells == 1 ? vf_all(1) : starts[1] - k) * (1 / (k + 1));
}

vf count_quantile(const struct counts *law, struct tails chance)
{
    vmask small = vf_less(law->means[0], vf_all(COUNTING_SWITCH)), unsure = {0};
    vf k = vf_all(0);

    chance = count_tails_directed(law, chance);
    if (vm_any(vm_not(small))) {
        vf z = tails_gaussian_quantile(chance);

        k = by_expansion(law, z, &unsure);
        unsure = (unsure | vf_less(vf_all(EXPANDED_Z), vf_abs(z))) & vm_not(small);
    }
    if (vm_any(small)) {
        vf u = vf_select(small, vf_min(chance.below, vf_all(SEARCHED_U)), vf_all(0));
        vf found = counting_search(law, u, count_tails_first_mass(law), cells_ratio);

        k = vf_select(small, found, k);
        unsure |= small & vf_less(chance.above, vf_all(SEARCHED_TAIL));
    }
    if (vm_any(unsure))
        k = count_tails_invert(law, chance, k, unsure);
    return law->origin + law->direction * k;
}
