/* The binomial. samplers/counts/binomial.c has the method, which counts the rarer outcome. */
#include "samplers/counts/binomial.h"
#include "distributions/catalogue.h"
#include "samplers/counts/count_quantile.h"
#include "samplers/counts/count_table.h"

enum { N, P };

struct binomial {
    double trials, p;
};

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct binomial *law = state;
    binomial_fill(law->trials, law->p, block, count, out);
}

static void sample_each(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    binomial_each(entries_operand(block, N), entries_operand(block, P), block, 0, count, out);
}

static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    count_quantile_binomial(entries_operand(block, N), entries_operand(block, P), block, count,
                            out);
}

SIMD_INLINE struct counts counts_of(const vf x[])
{
    return counts_binomial(x[N], vf_min(x[P], 1 - x[P]), vf_less(vf_all(0.5), x[P]));
}

COUNT_TAILS_AND_QUANTILE(counts_of)

static double mass_ratio(const struct setup *setup, double k)
{
    double p = setup_number(setup, P);
    return (setup_number(setup, N) - k) * p / ((k + 1) * (1 - p));
}

static variate_status prepare(struct setup *setup)
{
    struct binomial *law = SETUP_STATE(setup, struct binomial);

    if (setup->operands->each) {
        setup->plan->sample = setup_is_quantile(setup) ? sample_inverse : sample_each;
        return VARIATE_OK;
    }
    *law = (struct binomial){setup_number(setup, N), setup_number(setup, P)};
    if (law->p > 0.5) {
        law->p = 1 - law->p; /* Exact. */
        setup->plan->location = law->trials;
        setup->plan->scale = -1;
    }
    setup->plan->sample = sample;
    return count_table_prepare(setup, mass_ratio, floor(law->trials * setup_number(setup, P)));
}

const struct law dist_binomial = {
    .about = {.name = "binomial",
              .aliases = NAMES("binom"),
              .summary = "The successes in a number of trials",
              .dtype = VARIATE_I64},
    .methods = {{.name = "standard",
                 .summary =
                     "A search of the CDF below a mean of 10, and Hormann's BTRS from there on"},
                EACH_METHOD("A search of the CDF below a mean of 10, and BTRS from there on"),
                INVERSE_METHOD("the least k with F(k) >= U"),
                COUNT_TABLE_METHOD},
    .parameters = {[N] = TRIALS_PER_VALUE,
                   [P] = {PER_VALUE("p", "The chance of success"), ALIASES("prob"), PROBABILITY,
                          REQUIRED("0.3")}},
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
