/* 1 with a chance of p, else 0: whether the draw is below p 2^64. */
#include "dist/catalogue.h"
#include "sampling/supply.h"

enum { P };

SIMD_INLINE vf quantile(const void *state, vu draw)
{
    return vf_select(vu_less(draw, vu_all(*(const uint64_t *)state)), vf_all(1), vf_all(0));
}

TRANSFORM_SAMPLER(sample, quantile)

static variate_status prepare(struct setup *setup)
{
    double p = setup_number(setup, P);

    /* 2^64 is out of range, so p = 1 serves 1 + 0. */
    *SETUP_STATE(setup, uint64_t) = p < 1 ? (uint64_t)(p * 0x1p64) : 0;
    setup->plan->location = floor(p);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_bernoulli = {
    .about = {.name = "bernoulli", .summary = "1 with a chance of p, else 0", .dtype = VARIATE_I64},
    .methods = {{.name = "threshold",
                 .summary = "Whether a draw is below p 2^64",
                 .quantile = true}},
    .parameters = {[P] = {PARAMETER("p", "The chance of 1"), ALIASES("prob"), PROBABILITY,
                          REQUIRED("0.3")}},
    .prepare = prepare,
};
