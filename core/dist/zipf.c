/*
 * Zipf's law, with mass proportional to k^-a, for k below 2^53.
 *
 * Rejection from the whole part of a Pareto variable of index s = a - 1, cut off at 2^53: Devroye,
 * "Non-Uniform Random Variate Generation" (1986), X.6. Past 2^29 a uniform has too few bits to tell
 * neighbours apart, so the Pareto picks only a cell [k0, k0 + w), and the draws' spare low bits
 * pick k in it. The ratio of the masses is then, with h = w / k0,
 *
 *     h (k0 / k)^a / (1 - (1 + h)^-s),
 *
 * which is greatest at k = 1. No power in it can overflow.
 */
#include "dist/catalogue.h"
#include "sampling/exponential.h"
#include "sampling/settle.h"

enum { A };

struct zipf {
    vf s, mass, best; /* `mass` is the Pareto's below 2^53, and 1 / best the ratio at k = 1. */
};

SIMD_INLINE struct zipf zipf_of(const vf x[])
{
    vf s = x[A] - 1;
    return (struct zipf){s, -vf_expm1(-s * 53 * M_LN2), -vf_expm1(-s * M_LN2)};
}

SIMD_INLINE vf attempt(const void *state, vu even, vu odd)
{
    const struct zipf *law = state;
    const uint64_t exponent_bits = UINT64_C(0x7ff) << 52;
    vf x = vf_exp(exponential_below(even, law->mass) / law->s);
    vf w = vf_max((vf)((vu)x & exponent_bits) * 0x1p-28, vf_all(1));
    vf k0 = w * vf_floor(x / w), k = k0, h = w / k0, weight = law->best * h;
    vmask wide = vf_less(vf_all(1), w);

    if (vm_any(wide)) {
        vf within = vf_floor(w * 0x1p-24 * vf_from_index((even & 0xfff) << 12 | (odd & 0xfff)));
        k = k0 + within;
        weight =
            vf_select(wide, vf_times_exp(weight, -(law->s + 1) * vf_log1p(within / k0)), weight);
    }
    vf proposed = -vf_expm1(-law->s * vf_log1p(h));
    return rejection_mark(k, vf_less(x, vf_all(WHOLE_LIMIT)) &
                                 vf_at_most(uniform_open(odd) * proposed, weight));
}

SETTLE_SAMPLER(sample, struct zipf, zipf_of, attempt)

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_zipf = {
    .about = {.name = "zipf",
              .aliases = NAMES("zeta"),
              .summary = "Zipf's law on 1, 2, ..., given that the value is at most 2^53",
              .dtype = VARIATE_I64},
    .methods = {{.name = "devroye",
                 .summary = "Rejection from the whole part of a Pareto variable"},
                EACH_METHOD("Rejection from the whole part of a Pareto variable")},
    .parameters = {[A] = {PER_VALUE("a", "The exponent"), ALIASES("s"),
                          DOMAIN(VARIATE_REAL, 1 + DBL_EPSILON, DBL_MAX, "a finite number above 1"),
                          REQUIRED("2.5")}},
    .prepare = prepare,
};
