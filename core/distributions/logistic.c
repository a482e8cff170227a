/*
 * The logistic, with CDF 1 / (1 + e^-x). The size of ln(U / (1 - U)) is ln(1 + 2c / (1/2 - c)),
 * for c = |U - 1/2|, which is accurate near 0 too.
 */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "math/log.h"

enum { LOC, SPREAD };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);

    (void)state;
    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        vf c = vf_abs(uniform_centred(vu_load(draws + i)));
        vf_store(out + i, 2 * c / (0.5 - c));
    }
    for (size_t i = 0; i < count; i += VLANES) /* The draw's top bit is set above a half. */
        vf_store(out + i, vf_flip(vf_log1p(vf_load(out + i)), ~vu_load(draws + i)));
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf z = tails_standardize(value, x[LOC], x[SPREAD]), odds = vf_exp(-vf_abs(z));
    return tails_symmetric(z, odds / (1 + odds));
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    vf nearer = tails_nearer(chance);

    (void)x;
    return tails_signed(chance, -tails_log(nearer / (1 - nearer)));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status check(struct setup *setup)
{
    return mapping_check_location_scale(setup, RARE_EXPONENTIAL + M_LN2);
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    mapping_set_location_scale(setup);
    return VARIATE_OK;
}

const struct law dist_logistic = {
    .about = {.name = "logistic",
              .aliases = NAMES("logis"),
              .summary = "The logistic distribution",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("ln(U / (1 - U))")},
    .parameters = {[LOC] = LOCATION, [SPREAD] = SCALE},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
