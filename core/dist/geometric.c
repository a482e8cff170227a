/* The trials up to the first success, with P(X > k) = (1 - p)^k. */
#include "sampling/geometric.h"
#include "dist/catalogue.h"
#include "math/scalar.h"

enum { P };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const vf rate = vf_all(*(const double *)state);
    SCRATCH(uint64_t, even);
    SCRATCH(uint64_t, odd);

    if (block->points) { /* A value is one dimension, so it has one uniform. */
        supply_uniforms(block, count, even);
        for (size_t i = 0; i < count; i += VLANES)
            vf_store(out + i, vf_floor(exponential_of(vu_load(even + i)) / rate) + 1);
        return;
    }
    supply_pairs(block, 0, 0, count, even, odd);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, geometric_of(rate, vu_load(even + i), vu_load(odd + i)));
}

static variate_status prepare(struct setup *setup)
{
    double p = setup_number(setup, P), rate = p < 1 ? -scalar_log1p(-p) : INFINITY;

    *SETUP_STATE(setup, double) = rate;
    setup->plan->sample = sample;
    return setup_reach(setup, P, RARE_EXPONENTIAL / rate);
}

const struct law dist_geometric = {
    .about = {.name = "geometric",
              .aliases = NAMES("geom"),
              .summary = "The trials up to and including the first success",
              .dtype = VARIATE_I64},
    .methods = {INVERSE_METHOD("1 + floor(ln(1 - U) / ln(1 - p))")},
    .parameters = {[P] = {PARAMETER("p", "The chance of success"), ALIASES("prob"),
                          POSITIVE_PROBABILITY, REQUIRED("0.2")}},
    .prepare = prepare,
};
