/* The failures before a number of successes: a Poisson whose mean is a gamma times (1 - p) / p. */
#include "dist/catalogue.h"
#include "sampling/count_table.h"
#include "sampling/gamma.h"
#include "sampling/poisson.h"

enum { SUCCESSES, P };

SIMD_INLINE vf failure_of(const vf x[])
{
    return 1 - x[P];
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, room);
    SCRATCH(double, means);

    (void)state;
    gamma_fill(entries_column(block, SUCCESSES), entries_derive(block, count, room, failure_of),
               entries_column(block, P), block, 0, count, means);
    vf_store(means + count, vf_all(0));
    poisson_each((struct column){means, SIZE_MAX}, block, GAMMA_SUPPLIES, count, out);
}

static double mass_ratio(const struct setup *setup, double k)
{
    return k < 0 ? INFINITY
                 : (k + setup_number(setup, SUCCESSES)) * (1 - setup_number(setup, P)) / (k + 1);
}

static variate_status prepare(struct setup *setup)
{
    double p = setup_number(setup, P);
    double mode = floor(fmax(setup_number(setup, SUCCESSES) - 1, 0) * (1 - p) / p);

    /* The gamma's bound holds for a Poisson count too. */
    FOR_ENTRIES (setup, x)
        TRY(entries_reach(setup, P, gamma_reach(gamma_reach(x[SUCCESSES]) * failure_of(x) / x[P])));
    setup->plan->sample = sample;
    return count_table_prepare(setup, mass_ratio, mode);
}

const struct law dist_negative_binomial = {
    .about = {.name = "negative-binomial",
              .aliases = NAMES("nbinom"),
              .summary = "The failures before a number of successes",
              .dtype = VARIATE_I64},
    .methods = {{.name = "gamma-poisson", .summary = "A Poisson count whose mean is a gamma"},
                EACH_METHOD("A Poisson count whose mean is a gamma"),
                COUNT_TABLE_METHOD},
    .parameters = {[SUCCESSES] = {PER_VALUE("successes",
                                            "The successes to wait for; need not be whole"),
                                  ALIASES("r"), POSITIVE, REQUIRED("5"), .hint = N_HINT},
                   [P] = {PER_VALUE("p", "The chance of success"), ALIASES("prob"),
                          POSITIVE_PROBABILITY, REQUIRED("0.4")}},
    .prepare = prepare,
};
