/*
 * Zipf's law, with mass proportional to k^-a, for k below 2^53, or up to `max`.
 *
 * Rejection from the whole part of a Pareto variable of index s = a - 1, cut off at 2^53: Devroye,
 * "Non-Uniform Random Variate Generation" (1986), X.6. Past 2^29 a uniform has too few bits to tell
 * neighbours apart, so the Pareto picks only a cell [k0, k0 + w), and the draws' spare low bits
 * pick k in it. The ratio of the masses is then, with h = w / k0,
 *
 *     h (k0 / k)^a / (1 - (1 + h)^-s),
 *
 * which is greatest at k = 1. No power in it can overflow. With a `max`, s may be negative, and a
 * tiny s stands in for 0.
 */
#include "dist/catalogue.h"
#include "sampling/exponential.h"
#include "sampling/settle.h"

enum { A, MAX };

struct zipf {
    vf s, mass, best; /* `mass` is the Pareto's below its cut, and 1 / best the ratio at k = 1. */
    vf most;
};

SIMD_INLINE struct zipf zipf_of(const vf x[])
{
    vf s = vf_select(vf_less(vf_all(0), vf_abs(x[A] - 1)), x[A] - 1, vf_all(0x1p-100));
    vmask bounded = vf_less(vf_all(0), x[MAX]);
    vf log_tail = -s * 53 * M_LN2;

    /* The cut lies past the whole cell of max, which is at most 2^-28 of it wide. */
    if (vm_any(bounded))
        log_tail = vf_select(bounded, -s * vf_log((x[MAX] + 1) * (1 + 0x1p-27)), log_tail);
    return (struct zipf){s, -vf_expm1(log_tail), vf_abs(vf_expm1(-s * M_LN2)),
                         vf_select(bounded, x[MAX], vf_all(WHOLE_LIMIT))};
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
    vf proposed = vf_abs(vf_expm1(-law->s * vf_log1p(h)));
    return rejection_mark(k, vf_less(x, vf_all(WHOLE_LIMIT)) & vf_at_most(k, law->most) &
                                 vf_at_most(uniform_open(odd) * proposed, weight));
}

SETTLE_SAMPLER(sample, struct zipf, zipf_of, attempt)

static variate_status prepare(struct setup *setup)
{
    FOR_ENTRIES (setup, x)
        if (!setup->given[MAX] && entries_fail(setup, vf_at_most(x[A], vf_all(1))))
            return setup_refuse(setup, A, "%s is not allowed: without max, a must be above 1",
                                setup_show(setup, A).text);
    setup->plan->sample = sample;
    return VARIATE_OK;
}

const struct law dist_zipf = {
    .about = {.name = "zipf",
              .aliases = NAMES("zeta"),
              .summary = "Zipf's law on 1, 2, ..., given that the value is at most max, or 2^53",
              .dtype = VARIATE_I64},
    .methods = {{.name = "devroye",
                 .summary = "Rejection from the whole part of a Pareto variable"},
                EACH_METHOD("Rejection from the whole part of a Pareto variable")},
    .parameters = {[A] = {PER_VALUE("a", "The exponent"), ALIASES("s"),
                          DOMAIN(VARIATE_REAL, 0, DBL_MAX,
                                 "a finite number above 1, or with max at least 0"),
                          REQUIRED("2.5")},
                   [MAX] = {PER_VALUE("max", "The greatest value"),
                            DOMAIN(VARIATE_WHOLE, 1, 0x1p53, "a whole number from 1 to 2^53")}},
    .prepare = prepare,
};
