/* The Weibull, with CDF 1 - exp(-(x / scale)^shape): scale E^(1 / shape), for an exponential E. */
#include "distributions/catalogue.h"
#include "kernel/tails.h"
#include "math/log_ratio.h"
#include "math/scalar.h"
#include "samplers/continuous/exponential.h"

enum { SHAPE, SPREAD };

/* Short passes overlap their long dependency chains better than one would. */
static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand shape = entries_operand(block, SHAPE),
                         scale = entries_operand(block, SPREAD);

    exponential_fill(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_log(vf_load(out + i)) / operand_load(shape, i));
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_times_exp(operand_load(scale, i), vf_load(out + i)));
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf hazard = vf_exp(x[SHAPE] * vf_log_ratio(value, vf_max(x[SPREAD], vf_all(DBL_TRUE_MIN))));
    vf end = vf_select(vf_less(vf_all(0), x[SPREAD]), vf_all(INFINITY), vf_all(0));

    return tails_between(tails_of_log_above(-hazard), value, vf_all(0), end);
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    return vf_times_exp(x[SPREAD], tails_log(-tails_log_above(chance)) / x[SHAPE]);
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status check(struct setup *setup)
{
    const double log_rare = scalar_log(RARE_EXPONENTIAL);

    FOR_ENTRIES (setup, x) {
        TRY(entries_reach(setup, SPREAD, x[SPREAD]));
        TRY(entries_reach(setup, SHAPE, vf_times_exp(x[SPREAD], log_rare / x[SHAPE])));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_weibull = {
    .about = {.name = "weibull",
              .aliases = NAMES("weibull-min"),
              .summary = "The Weibull distribution",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("scale (-ln(1 - U))^(1 / shape)")},
    .parameters = {[SHAPE] = {PER_VALUE("shape", "The shape"), ALIASES("a", "c", "k"), POSITIVE,
                              REQUIRED("1.5")},
                   [SPREAD] = SCALE},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
