/* The power law on [0, 1], with density a x^(a - 1): U^(1 / a). */
#include "distributions/catalogue.h"
#include "kernel/entries.h"
#include "kernel/logs.h"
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
};
