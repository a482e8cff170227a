/*
 * The logarithmic series, with mass proportional to p^k / k. It is a geometric whose chance of
 * failure is q = 1 - (1 - p)^U: Kemp, "Efficient generation of logarithmically distributed
 * pseudo-random variables" (1981).
 */
#include "distributions/catalogue.h"
#include "kernel/entries.h"
#include "samplers/counts/geometric.h"

enum { P };

/* -ln(1 - e^y), for y <= 0, with the rounding of 1 - e^y put back where that is near 1. */
SIMD_INLINE vf rate_of(vf y)
{
    vf n, near = vf_exp_reduce(y, &n), power = vf_power_of_two(n);
    vf success = power * near + power, q = vf_max((1 - power) - power * near, vf_all(DBL_MIN));
    vf lost = vf_select(vf_less(success, q), (1 - q - success) / q, vf_all(0));
    return -(vf_log(q) + lost);
}

SIMD_INLINE vf log_rest_of(const vf x[])
{
    return vf_log1p(-x[P]);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);
    SCRATCH(double, room);
    const struct operand log_rest = entries_derive(block, count, room, log_rest_of);

    (void)state;
    supply_draws(block, 1, 0, count, draws);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, rate_of(operand_load(log_rest, i) * uniform_open(vu_load(draws + i))));
    geometric_fill((struct operand){out, SIZE_MAX}, block, count, out);
}

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x)
        TRY(entries_reach(setup, P, RARE_EXPONENTIAL / (1 - x[P])));
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_logseries = {
    .about = {.name = "logseries",
              .aliases = NAMES("logser", "logarithmic"),
              .summary = "The logarithmic series on 1, 2, ...",
              .dtype = VARIATE_I64},
    .methods = {{.name = "kemp",
                 .summary = "A geometric with a random chance of success",
                 IS_EACH}},
    .parameters = {[P] = {PER_VALUE("p", "The ratio of the series"),
                          DOMAIN(VARIATE_REAL, 0, 1 - DBL_EPSILON / 2,
                                 "a number of at least 0 and below 1"),
                          REQUIRED("0.8")}},
    .check = check,
    .prepare = prepare,
};
