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
#include "distributions/catalogue.h"
#include "kernel/settle.h"
#include "samplers/continuous/exponential.h"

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

/* The logarithm of the Pareto variable. */
SIMD_INLINE vf log_pareto(const struct zipf *law, vu even)
{
    return exponential_below(even, law->mass) / law->s;
}

/* A candidate k in a cell of relative width h. It is accepted if U times proposed(h) <= weight. */
struct candidate {
    vf k, h, weight;
};

SIMD_INLINE struct candidate candidate_of(const struct zipf *law, vf x, vu even, vu odd)
{
    const uint64_t exponent_bits = UINT64_C(0x7ff) << 52;
    vf w = vf_max((vf)((vu)x & exponent_bits) * 0x1p-28, vf_all(1));
    vf k0 = w * vf_floor(x / w), k = k0, h = w / k0, weight = law->best * h;
    vmask wide = vf_less(vf_all(1), w);

    if (vm_any(wide)) {
        vf within = vf_floor(w * 0x1p-24 * vf_from_index((even & 0xfff) << 12 | (odd & 0xfff)));
        k = k0 + within;
        weight =
            vf_select(wide, vf_times_exp(weight, -(law->s + 1) * vf_log1p(within / k0)), weight);
    }
    vmask within_bounds = vf_less(x, vf_all(WHOLE_LIMIT)) & vf_at_most(k, law->most);
    return (struct candidate){rejection_mark(k, within_bounds), h, weight};
}

SIMD_INLINE vf judge(const struct zipf *law, vf k, vf log_step, vf weight, vu odd)
{
    vf proposed = vf_abs(vf_expm1(-law->s * log_step));
    return rejection_mark(k, vf_at_most(uniform_open(odd) * proposed, weight));
}

SIMD_INLINE vf attempt(const vf x[], vu even, vu odd)
{
    struct zipf law = zipf_of(x);
    struct candidate made = candidate_of(&law, vf_exp(log_pareto(&law, even)), even, odd);
    return judge(&law, made.k, vf_log1p(made.h), made.weight, odd);
}

static void sample_each(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    settle_all(block->operands->of, MAX + 1, attempt, block, 0, count, out);
}

/* The same attempt in short passes, since a CPU cannot overlap two as long as the whole. */
static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    BATCH_SCRATCH(uint64_t, even);
    BATCH_SCRATCH(uint64_t, odd);
    BATCH_SCRATCH(double, values);
    BATCH_SCRATCH(double, steps);
    BATCH_SCRATCH(double, weights);
    vf x[OPERANDS_MOST];

    (void)state;
    entries_load(block->operands, 0, x);
    const struct zipf law = zipf_of(x);
    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        supply_pairs(block, 0, r.first, r.batch, even, odd);
        for (size_t i = 0; i < r.batch; i += VLANES)
            vf_store(values + i, log_pareto(&law, vu_load(even + i)));
        for (size_t i = 0; i < r.batch; i += VLANES)
            vf_store(values + i, vf_exp(vf_load(values + i)));
        for (size_t i = 0; i < r.batch; i += VLANES) {
            struct candidate made =
                candidate_of(&law, vf_load(values + i), vu_load(even + i), vu_load(odd + i));
            vf_store(values + i, made.k);
            vf_store(steps + i, made.h);
            vf_store(weights + i, made.weight);
        }
        for (size_t i = 0; i < r.batch; i += VLANES)
            vf_store(steps + i, vf_log1p(vf_load(steps + i)));
        for (size_t i = 0; i < r.batch; i += VLANES)
            vf_store(values + i, judge(&law, vf_load(values + i), vf_load(steps + i),
                                       vf_load(weights + i), vu_load(odd + i)));
        rejection_keep_marked(&r, out, values);
    }
}

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x)
        if (!setup->given[MAX] && entries_fail(setup, vf_at_most(x[A], vf_all(1))))
            return setup_refuse(setup, A, "%s is not allowed: without max, a must be above 1",
                                setup_show(setup, A).text);
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = setup->operands->each ? sample_each : sample;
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
    .check = check,
    .prepare = prepare,
};
