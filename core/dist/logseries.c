/*
 * The logarithmic series, with mass proportional to p^k / k. It is a geometric whose chance of
 * failure is q = 1 - (1 - p)^U: Kemp, "Efficient generation of logarithmically distributed
 * pseudo-random variables" (1981).
 */
#include "dist/catalogue.h"
#include "math/scalar.h"
#include "sampling/geometric.h"

enum { P };

/* -ln(1 - e^y), for y <= 0, with the rounding of 1 - e^y put back where that is near 1. */
SIMD_INLINE vf rate_of(vf y)
{
    vf n, near = vf_exp_reduce(y, &n), power = vf_power_of_two(n);
    vf success = power * near + power, q = vf_max((1 - power) - power * near, vf_all(DBL_MIN));
    vf lost = vf_select(vf_less(success, q), (1 - q - success) / q, vf_all(0));
    return -(vf_log(q) + lost);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const double log_rest = *(const double *)state;
    SCRATCH(uint64_t, even);
    SCRATCH(uint64_t, odd);

    supply_draws(block, 1, 0, count, even);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, rate_of(log_rest * uniform_open(vu_load(even + i))));
    supply_pairs(block, 0, 0, count, even, odd);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, geometric_of(vf_load(out + i), vu_load(even + i), vu_load(odd + i)));
}

static variate_status prepare(struct setup *setup)
{
    double p = setup_number(setup, P);

    *SETUP_STATE(setup, double) = scalar_log1p(-p);
    setup->plan->sample = sample;
    return setup_reach(setup, P, RARE_EXPONENTIAL / (1 - p));
}

const struct law dist_logseries = {
    .about = {.name = "logseries",
              .aliases = NAMES("logser", "logarithmic"),
              .summary = "The logarithmic series on 1, 2, ...",
              .dtype = VARIATE_I64},
    .methods = {{.name = "kemp", .summary = "A geometric with a random chance of success"}},
    .parameters = {[P] = {PARAMETER("p", "The ratio of the series"),
                          DOMAIN(VARIATE_REAL, 0, 1 - DBL_EPSILON / 2,
                                 "a number of at least 0 and below 1"),
                          REQUIRED("0.8")}},
    .prepare = prepare,
};
