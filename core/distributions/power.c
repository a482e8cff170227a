/* The power law on [0, 1], with density a x^(a - 1): U^(1 / a). */
#include "distributions/catalogue.h"
#include "kernel/logs.h"
#include "kernel/tails.h"
#include "math/elementary.h"
#include "math/exp.h"

enum { A };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand a = entries_operand(block, A);
    SCRATCH(uint64_t, draws);

    (void)state;
    supply_uniforms(block, count, draws);
    logs_of(draws, count, uniform_open, 1, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_exp(vf_load(out + i) / operand_load(a, i)));
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    return tails_of_log_below(x[A] * elementary_log(vf_clamp(value, 0, 1)));
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    return vf_exp(tails_log_below(chance) / x[A]);
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_power = {
    .about = {.name = "power",
              .aliases = NAMES("powerlaw"),
              .summary = "Density a x^(a - 1) on [0, 1]",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("U^(1 / a)")},
    .parameters = {[A] = {PER_VALUE("a", "The exponent plus 1"), ALIASES("shape"), POSITIVE,
                          REQUIRED("3")}},
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
