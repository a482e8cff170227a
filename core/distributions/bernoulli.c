/* 1 with a chance of p, else 0. `threshold` falls as U rises, and `inverse` rises. */
#include "distributions/catalogue.h"
#include "kernel/tails.h"

enum { P };
enum { THRESHOLD, INVERSE };

/* floor(p 2^64) mod 2^64, from its two halves. */
SIMD_INLINE vu threshold_of(vf p)
{
    vf high = vf_floor(p * 0x1p32), low = vf_floor((p * 0x1p32 - high) * 0x1p32);
    return vf_to_index(high) << 32 | vf_to_index(low);
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand p = entries_operand(block, P);
    vu threshold = threshold_of(operand_load(p, 0));
    SCRATCH(uint64_t, draws);

    (void)state;
    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        if (operand_varies(p))
            threshold = threshold_of(operand_load(p, i));
        /* No draw is below the threshold of p = 1. */
        vf otherwise = vf_floor(vf_abs(operand_load(p, i)));
        vf_store(out + i, vf_select(vu_less(vu_load(draws + i), threshold), vf_all(1), otherwise));
    }
}

static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand p = entries_operand(block, P);

    supply_open_uniforms(state, block, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vmask success = vf_less(1 - vf_load(out + i), operand_load(p, i));
        vf_store(out + i, vf_select(success, vf_all(1), vf_all(0)));
    }
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf above = vf_select(vf_less(value, vf_all(1)), x[P], vf_all(0));

    above = vf_select(vf_less(value, vf_all(0)), vf_all(1), above);
    return (struct tails){1 - above, above};
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    return vf_select(tails_reach((struct tails){1 - x[P], x[P]}, chance), vf_all(0), vf_all(1));
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = setup->method == THRESHOLD ? sample : sample_inverse;
    return VARIATE_OK;
}

const struct law dist_bernoulli = {
    .about = {.name = "bernoulli", .summary = "1 with a chance of p, else 0", .dtype = VARIATE_I64},
    .methods = {[THRESHOLD] = {.name = "threshold",
                               .summary = "Whether a draw is below p 2^64",
                               IS_EACH,
                               .quantile = true},
                [INVERSE] = INVERSE_METHOD("whether U is above 1 - p")},
    .parameters = {[P] = {PER_VALUE("p", "The chance of 1"), ALIASES("prob"), PROBABILITY,
                          REQUIRED("0.3")}},
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
