/* The failures before a number of successes: a Poisson whose mean is a gamma times (1 - p) / p. */
#include "dist/catalogue.h"
#include "sampling/gamma.h"
#include "sampling/poisson.h"

enum { SUCCESSES, P };

struct mixture {
    struct gamma gamma;
    double p;
};

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct mixture *law = state;

    gamma_fill(&law->gamma, 1 - law->p, law->p, block, 0, count, out);
    settle_in_place(poisson_attempt, block, GAMMA_SUPPLIES, count, out);
}

static variate_status prepare(struct setup *setup)
{
    struct mixture *law = SETUP_STATE(setup, struct mixture);

    *law = (struct mixture){gamma_of_shape(setup_number(setup, SUCCESSES)), setup_number(setup, P)};
    setup->plan->sample = sample;

    /* The gamma's bound holds for a Poisson count too. */
    return setup_reach(setup, P,
                       gamma_reach(gamma_reach(law->gamma.shape) * (1 - law->p) / law->p));
}

const struct law dist_negative_binomial = {
    .about = {.name = "negative-binomial",
              .aliases = NAMES("nbinom"),
              .summary = "The failures before a number of successes",
              .dtype = VARIATE_I64},
    .methods = {{.name = "gamma-poisson", .summary = "A Poisson count whose mean is a gamma"}},
    .parameters = {[SUCCESSES] = {PARAMETER("successes",
                                            "The successes to wait for; need not be whole"),
                                  ALIASES("r"), POSITIVE, REQUIRED("5"), .hint = N_HINT},
                   [P] = {PARAMETER("p", "The chance of success"), ALIASES("prob"),
                          POSITIVE_PROBABILITY, REQUIRED("0.4")}},
    .prepare = prepare,
};
