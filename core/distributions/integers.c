/*
 * Whole numbers with equal chances: Lemire, "Fast random integer generation in an interval" (2019).
 * The high half of draw * span is the value, unless the low half is below 2^64 mod span.
 * `inverse` multiplies U instead, and rejects nothing.
 */
#include "distributions/catalogue.h"
#include "kernel/settle.h"
#include "kernel/tails.h"

enum { LOW, HIGH, MIN, MAX };

#define ANY_I64 DOMAIN(VARIATE_WHOLE, -INFINITY, INFINITY, "a whole number from -2^63 to 2^63 - 1")

/* Each number then has 4096 or more of the 2^52 uniforms, and at most one more than another. */
#define INVERSE_SPAN (UINT64_C(1) << 40)

/* Which parameters are in force. */
struct bounds {
    size_t lower, upper;
};

struct range {
    vu least, span; /* A span of 0 stands for 2^64. */
};

SIMD_INLINE struct range range_at(const struct bounds *bounds, const struct block *block, size_t i)
{
    vu least = (vu)operand_load(entries_operand(block, bounds->lower), i);
    vu upper = (vu)operand_load(entries_operand(block, bounds->upper), i);
    return (struct range){least, upper - least + (uint64_t)(bounds->upper == MAX)};
}

/* The value of a draw; the low half of the product goes to *low. */
SIMD_INLINE vf value_of(struct range range, vu draw, vu *low)
{
    vu high = vu_mul_wide(draw, range.span, low);
    return (vf)(range.least + vu_select(vu_less(vu_all(0), range.span), high, draw));
}

static uint64_t unfair_of(uint64_t span)
{
    return span ? -span % span : 0;
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct range range = range_at(state, block, 0);
    const vu unfair = vu_all(unfair_of(range.span[0]));
    BATCH_SCRATCH(uint64_t, draws);

    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        supply_draws(block, 0, r.first, r.batch, draws);
        for (size_t i = 0; i < r.batch; i += VLANES) {
            vu low;
            vf value = value_of(range, vu_load(draws + i), &low);
            rejection_keep(&r, out, value, vm_not(vu_less(low, unfair)));
        }
    }
}

/* The first fair one of `draw` and then draws i * 2^20, i * 2^20 + 1, ... of supply 1. */
static uint64_t fair_draw(uint64_t draw, uint64_t span, const struct block *block, size_t i)
{
    struct supply_reader spares = {.block = block, .supply = 1, .position = i * SETTLE_ROUND};

    for (uint64_t unfair = unfair_of(span); draw * span < unfair;)
        draw = supply_next(&spares);
    return draw;
}

/* The unfair share is below the span, so few draws need the division that finds it. */
static void sample_each(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);

    supply_draws(block, 0, 0, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        struct range range = range_at(state, block, i);
        vu draw = vu_load(draws + i), low;
        vf value = value_of(range, draw, &low);
        if (vm_any(vu_less(low, range.span))) {
            for (size_t lane = 0; lane < VLANES; lane++)
                draw[lane] = fair_draw(draw[lane], range.span[lane], block, i + lane);
            value = value_of(range, draw, &low);
        }
        vf_store(out + i, value);
    }
}

static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);

    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        vu u = (vu_load(draws + i) >> 11 | 1) << 11, low; /* U 2^64 */
        vf_store(out + i, value_of(range_at(state, block, i), u, &low));
    }
}

/* Bounds are reals, so these two work in doubles, which `check` sees to be exact. */
static void tails(const void *state, const struct block *block, size_t count, const double *x,
                  double *below, double *above)
{
    for (size_t i = 0; i < count; i += VLANES) {
        struct range range = range_at(state, block, i);
        vf span = vf_from_index(range.span), least = __builtin_convertvector((vi)range.least, vf);
        vf reached = vf_min(vf_max(vf_load(x + i) - least + 1, vf_all(0)), span);

        vf_store(below + i, reached / span);
        vf_store(above + i, (span - reached) / span);
    }
}

static void quantile(const void *state, const struct block *block, size_t count,
                     const double *below, const double *above, double *out)
{
    for (size_t i = 0; i < count; i += VLANES) {
        struct range range = range_at(state, block, i);
        struct tails chance = {vf_load(below + i), vf_load(above + i)};
        vf span = vf_from_index(range.span), least = __builtin_convertvector((vi)range.least, vf);
        vf reached = vf_select(tails_is_lower(chance), -vf_floor(-chance.below * span),
                               span - vf_floor(chance.above * span));

        vf_store(out + i, least + (reached - 1));
    }
}

QUANTILE_SAMPLER(sample_bounded, quantile)

static bool is_bounded(const struct setup *setup)
{
    return setup->options->at_least || setup->options->at_most;
}

SIMD_INLINE variate_status check_exact(struct setup *setup, size_t parameter, vu bound)
{
    const uint64_t limit = (uint64_t)WHOLE_LIMIT;

    if ((setup->dtype != VARIATE_F64 && !is_bounded(setup)) ||
        !entries_fail(setup, vu_less(vu_all(2 * limit), bound + limit)))
        return VARIATE_OK;
    if (is_bounded(setup))
        return setup_refuse(setup, parameter,
                            "%s is not allowed with at-least or at-most, which are exact only up "
                            "to 2^53; narrow the range itself",
                            setup_show(setup, parameter).text);
    return setup_refuse(setup, parameter,
                        "%s is not allowed in f64, which is exact only up to 2^53; use dtype i64",
                        setup_show(setup, parameter).text);
}

static struct bounds bounds_of(const struct setup *setup)
{
    return (struct bounds){setup->given[MIN] ? MIN : LOW, setup->given[MAX] ? MAX : HIGH};
}

static variate_status choose(struct setup *setup)
{
    TRY(setup_either(setup, LOW, MIN));
    TRY(setup_either(setup, HIGH, MAX));
    if (!setup->given[bounds_of(setup).upper])
        return setup_refuse(
            setup, HIGH,
            "high is missing: give high, which is excluded, or max, which is included");
    return VARIATE_OK;
}

static variate_status check(struct setup *setup)
{
    size_t lower = bounds_of(setup).lower, upper = bounds_of(setup).upper;

    FOR_ENTRIES (setup, x) {
        /* With their signs flipped, signed numbers are in the order of unsigned ones. */
        vu a = (vu)x[lower] ^ SIGN_BIT, b = (vu)x[upper] ^ SIGN_BIT;
        if (entries_fail(setup, upper == MAX ? vu_less(b, a) : vm_not(vu_less(a, b))))
            return setup_ordered(setup, lower, upper, upper == MAX);
        if (setup_is_quantile(setup) &&
            entries_fail(setup, vu_less(vu_all(INVERSE_SPAN - (upper == MAX)), b - a)))
            return setup_refuse(setup, upper,
                                "%s with %s is not allowed: the quantile takes a range of at most "
                                "2^40 numbers, since one uniform cannot pick evenly among more",
                                setup_show(setup, upper).text, setup_show(setup, lower).text);
        TRY(check_exact(setup, lower, (vu)x[lower]));
        TRY(check_exact(setup, upper, (vu)x[upper] - (uint64_t)(upper == HIGH)));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    *SETUP_STATE(setup, struct bounds) = bounds_of(setup);
    if (is_bounded(setup)) {
        setup->plan->sample = sample_bounded;
        return VARIATE_OK;
    }
    setup->plan->sample = setup_is_quantile(setup) ? sample_inverse
                          : setup->operands->each  ? sample_each
                                                   : sample;
    setup->plan->content = setup->dtype == VARIATE_I64 ? BLOCK_FINAL : BLOCK_INTEGERS;
    return VARIATE_OK;
}

const struct law dist_integers = {
    .about = {.name = "integers",
              .aliases = NAMES("integer", "randint"),
              .summary = "Whole numbers with equal chances",
              .dtype = VARIATE_I64},
    .methods = {{.name = "lemire",
                 .summary = "Lemire's multiplication, with rejection in place of modulo bias"},
                EACH_METHOD("Lemire's multiplication"),
                INVERSE_METHOD("low + floor((high - low) U), for up to 2^40 numbers")},
    .parameters = {[LOW] = {PER_VALUE("low", "The least value"), ANY_I64, DEFAULT(0)},
                   [HIGH] = {PER_VALUE("high", "One more than the greatest value"), ANY_I64,
                             .about.example = "10"},
                   [MIN] = {PER_VALUE("min", "The least value, in place of low"), ANY_I64},
                   [MAX] = {PER_VALUE("max", "The greatest value, in place of high"), ANY_I64}},
    .choose = choose,
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
