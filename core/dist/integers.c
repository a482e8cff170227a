/*
 * Whole numbers with equal chances: Lemire, "Fast random integer generation in an interval" (2019).
 * The high half of draw * span is the value, unless the low half is below 2^64 mod span.
 */
#include "dist/catalogue.h"
#include "sampling/rejection.h"

enum { LOW, HIGH, MIN, MAX };

#define ANY_I64 DOMAIN(VARIATE_WHOLE, -INFINITY, INFINITY, "a whole number from -2^63 to 2^63 - 1")

struct integers {
    uint64_t least, span, unfair; /* A span of 0 stands for 2^64. */
};

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct integers law = *(const struct integers *)state;
    BATCH_SCRATCH(uint64_t, draws);

    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        supply_draws(block, 0, r.first, r.batch, draws);
        for (size_t i = 0; i < r.batch; i += VLANES) {
            vu draw = vu_load(draws + i), low, high = vu_mul_wide(draw, vu_all(law.span), &low);
            rejection_keep(&r, out, (vf)(law.least + (law.span ? high : draw)),
                           vm_not(vu_less(low, vu_all(law.unfair))));
        }
    }
}

static variate_status check_exact(const struct setup *setup, size_t parameter, int64_t bound)
{
    const int64_t limit = (int64_t)WHOLE_LIMIT;

    if (setup->dtype != VARIATE_F64 || (bound >= -limit && bound <= limit))
        return VARIATE_OK;
    return setup_refuse(setup, parameter,
                        "%s is not allowed in f64, which is exact only up to 2^53; use dtype i64",
                        setup_show(setup, parameter).text);
}

static variate_status prepare(struct setup *setup)
{
    struct integers *law = SETUP_STATE(setup, struct integers);
    size_t lower = setup->given[MIN] ? MIN : LOW, upper = setup->given[MAX] ? MAX : HIGH;

    TRY(setup_either(setup, LOW, MIN));
    TRY(setup_either(setup, HIGH, MAX));
    if (!setup->given[upper])
        return setup_refuse(
            setup, HIGH,
            "high is missing: give high, which is excluded, or max, which is included");
    TRY(setup_ordered(setup, lower, upper, upper == MAX));

    int64_t least = setup->arguments[lower].whole;
    int64_t most = setup->arguments[upper].whole - (upper == HIGH);
    TRY(check_exact(setup, lower, least));
    TRY(check_exact(setup, upper, most));
    law->least = (uint64_t)least;
    law->span = (uint64_t)most - (uint64_t)least + 1;
    law->unfair = law->span ? -law->span % law->span : 0;
    setup->plan->sample = sample;
    setup->plan->content = setup->dtype == VARIATE_I64 ? BLOCK_FINAL : BLOCK_INTEGERS;
    return VARIATE_OK;
}

const struct law dist_integers = {
    .about = {.name = "integers",
              .aliases = NAMES("integer", "randint"),
              .summary = "Whole numbers with equal chances",
              .dtype = VARIATE_I64},
    .methods = {{.name = "lemire",
                 .summary = "Lemire's multiplication, with rejection in place of modulo bias"}},
    .parameters = {[LOW] = {PARAMETER("low", "The least value"), ANY_I64, DEFAULT(0)},
                   [HIGH] = {PARAMETER("high", "One more than the greatest value"), ANY_I64,
                             .about.example = "10"},
                   [MIN] = {PARAMETER("min", "The least value, in place of low"), ANY_I64},
                   [MAX] = {PARAMETER("max", "The greatest value, in place of high"), ANY_I64}},
    .prepare = prepare,
};
