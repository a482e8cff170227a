/* The trials up to the first success, with P(X > k) = (1 - p)^k. */
#include "samplers/counts/geometric.h"
#include "distributions/catalogue.h"
#include "kernel/tails.h"

enum { P };

SIMD_INLINE vf rate_of(const vf x[])
{
    return vf_select(vf_less(x[P], vf_all(1)), -vf_log1p(-x[P]), vf_all(INFINITY));
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(double, room);
    const struct operand rate = entries_derive(block, count, room, rate_of);

    if (!block->points) {
        geometric_fill(rate, block, count, out);
        return;
    }
    /* A value is one dimension, so it has one uniform. */
    exponential_fill(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_floor(vf_load(out + i) / operand_load(rate, i)) + 1);
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf logarithm = vf_select(vf_less(value, vf_all(1)), vf_all(0), -value * rate_of(x));
    return tails_of_log_above(logarithm);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    return vf_max(-vf_floor(tails_log_above(chance) / rate_of(x)), vf_all(1));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x)
        TRY(entries_reach(setup, P, RARE_EXPONENTIAL / rate_of(x)));
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_geometric = {
    .about = {.name = "geometric",
              .aliases = NAMES("geom"),
              .summary = "The trials up to and including the first success",
              .dtype = VARIATE_I64},
    .methods = {INVERSE_EACH_METHOD("1 + floor(ln(1 - U) / ln(1 - p))")},
    .parameters = {[P] = {PER_VALUE("p", "The chance of success"), ALIASES("prob"),
                          POSITIVE_PROBABILITY, REQUIRED("0.2")}},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
