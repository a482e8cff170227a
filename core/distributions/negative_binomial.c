/*
 * The failures before a number of successes: a Poisson whose mean is a gamma times the odds of
 * failure, which are (1 - p) / p, or mean / successes.
 */
#include "distributions/catalogue.h"
#include "samplers/beta/log_f_law.h"
#include "samplers/continuous/gamma.h"
#include "samplers/counts/count_table.h"
#include "samplers/counts/poisson.h"
#include "samplers/counts/waiting.h"

enum { SUCCESSES, P, MEAN };

/* With a mean, so many successes give the Poisson to the bit, and keep products finite. */
#define ENDLESS_SUCCESSES 0x1p200

SIMD_INLINE vmask has_p(const vf x[])
{
    return vf_less(vf_all(0), x[P]);
}

SIMD_INLINE vf shape_of(const vf x[])
{
    return vf_select(has_p(x), x[SUCCESSES], vf_min(x[SUCCESSES], vf_all(ENDLESS_SUCCESSES)));
}

SIMD_INLINE vf failure_of(const vf x[])
{
    return vf_select(has_p(x), 1 - x[P], vf_abs(x[MEAN]));
}

SIMD_INLINE vf success_of(const vf x[])
{
    return vf_select(has_p(x), x[P], shape_of(x));
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, shapes);
    SCRATCH(double, failures);
    SCRATCH(double, means);

    (void)state;
    gamma_fill(entries_derive(block, count, shapes, shape_of),
               entries_derive(block, count, failures, failure_of),
               entries_derive(block, count, out, success_of), block, 0, count, means);
    vf_store(means + count, vf_all(0));
    poisson_each((struct operand){means, SIZE_MAX}, block, GAMMA_SUPPLIES, count, out);
}

static double mass_ratio(const struct setup *setup, double k)
{
    vf x[OPERANDS_MOST];

    entries_load(setup->operands, 0, x);
    vf q = failure_of(x) / (setup->given[P] ? vf_all(1) : failure_of(x) + success_of(x));
    return k < 0 ? INFINITY : (k + shape_of(x)[0]) * q[0] / (k + 1);
}

SIMD_INLINE struct waiting waiting_of(const vf x[])
{
    vf failure = failure_of(x), lost = (1 - failure - x[P]) / vf_max(failure, vf_all(0.5));
    return (struct waiting){shape_of(x), success_of(x), failure,
                            vf_select(has_p(x), lost, vf_all(0))};
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    const struct waiting law = waiting_of(x);
    return waiting_tails(&law, value);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    const struct waiting law = waiting_of(x);
    return waiting_quantile(&law, chance);
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)
QUANTILE_SAMPLER(sample_direct, quantile)

static variate_status choose(struct setup *setup)
{
    TRY(setup_either(setup, P, MEAN));
    if (!setup->given[P] && !setup->given[MEAN])
        return setup_refuse(setup, P, "p is missing: give p, the chance of success, or the mean");
    return VARIATE_OK;
}

static variate_status check(struct setup *setup)
{
    TRY(log_f_check(setup, SUCCESSES));
    FOR_ENTRIES (setup, x) {
        /* The gamma's bound holds for a Poisson count too. */
        TRY(entries_reach(setup, setup->given[P] ? P : MEAN,
                          gamma_reach(gamma_reach(shape_of(x)) * failure_of(x) / success_of(x))));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    vf x[OPERANDS_MOST];

    if (setup_is_direct(setup))
        return log_f_prepare_direct(setup, sample_direct);
    setup->plan->sample = sample;
    if (setup->operands->entries) /* Only a law without lists has a table. */
        return VARIATE_OK;
    entries_load(setup->operands, 0, x);
    return count_table_prepare(
        setup, mass_ratio,
        floor(fmax(shape_of(x)[0] - 1, 0) * failure_of(x)[0] / success_of(x)[0]));
}

const struct law dist_negative_binomial = {
    .about = {.name = "negative-binomial",
              .aliases = NAMES("nbinom"),
              .summary = "The failures before a number of successes",
              .dtype = VARIATE_I64},
    .methods = {{.name = "gamma-poisson", .summary = "A Poisson count whose mean is a gamma"},
                EACH_METHOD("A Poisson count whose mean is a gamma"),
                COUNT_TABLE_METHOD,
                INVERSE_METHOD("a guess, and a walk from the incomplete beta function there")},
    .parameters = {[SUCCESSES] = {PER_VALUE("successes",
                                            "The successes to wait for; need not be whole"),
                                  ALIASES("r"), POSITIVE, REQUIRED("5"), .hint = N_HINT},
                   [P] = {PER_VALUE("p", "The chance of success"), ALIASES("prob"),
                          POSITIVE_PROBABILITY, .about.example = "0.4"},
                   [MEAN] = {PER_VALUE("mean", "The mean, in place of p"), ALIASES("mu"),
                             NOT_NEGATIVE}},
    .choose = choose,
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
