/* The Poisson. samplers/counts/poisson.c has the method. */
#include "samplers/counts/poisson.h"
#include "distributions/catalogue.h"
#include "samplers/counts/count_quantile.h"
#include "samplers/counts/count_table.h"

enum { LAMBDA };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand lambda = entries_operand(block, LAMBDA);

    (void)state;
    if (block->operands->each)
        poisson_each(lambda, block, 0, count, out);
    else
        poisson_fill(lambda.values[0], block, count, out);
}

static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    count_quantile_poisson(entries_operand(block, LAMBDA), block, count, out);
}

SIMD_INLINE struct counts counts_of(const vf x[])
{
    return counts_poisson(x[LAMBDA]);
}

COUNT_TAILS_AND_QUANTILE(counts_of)

static double mass_ratio(const struct setup *setup, double k)
{
    return setup_number(setup, LAMBDA) / (k + 1);
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = setup_is_quantile(setup) ? sample_inverse : sample;
    return count_table_prepare(setup, mass_ratio, floor(setup_number(setup, LAMBDA)));
}

const struct law dist_poisson = {
    .about = {.name = "poisson",
              .aliases = NAMES("pois"),
              .summary = "The count of events that come at a steady rate",
              .dtype = VARIATE_I64},
    .methods = {{.name = "standard",
                 .summary =
                     "A search of the CDF below a mean of 10, and Hormann's PTRS from there on"},
                EACH_METHOD("A search of the CDF below a mean of 10, and PTRS from there on"),
                INVERSE_METHOD("the least k with F(k) >= U"),
                COUNT_TABLE_METHOD},
    .parameters = {[LAMBDA] = {PER_VALUE("lambda", "The mean"),
                               ALIASES("lam", "mu", "mean", "rate"),
                               DOMAIN(VARIATE_REAL, 0, 1e15, "a number from 0 to 1e15"),
                               REQUIRED("4")}},
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
