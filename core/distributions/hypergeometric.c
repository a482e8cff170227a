/* The hypergeometric. samplers/counts/hypergeometric.c has the method. */
#include "samplers/counts/hypergeometric.h"
#include "distributions/catalogue.h"
#include "samplers/counts/count_quantile.h"
#include "samplers/counts/count_table.h"

enum { GOOD, BAD, DRAWS };

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    const struct operand *x = block->operands->of;

    (void)state;
    if (block->operands->each)
        hypergeometric_split((const struct operand[]){x[DRAWS], x[GOOD], x[BAD]}, block, 0, 0,
                             count, out);
    else
        hypergeometric_fill(*x[DRAWS].values, *x[GOOD].values, *x[BAD].values, block, count, out);
}

SIMD_INLINE struct counts counts_of(const vf x[])
{
    return counts_hypergeometric(x[DRAWS], x[GOOD], x[BAD]);
}

COUNT_TAILS_AND_QUANTILE(counts_of)
QUANTILE_SAMPLER(sample_inverse, quantile)

static double mass_ratio(const struct setup *setup, double k)
{
    double draws = setup_number(setup, DRAWS);
    return (setup_number(setup, GOOD) - k) * (draws - k) /
           ((k + 1) * (setup_number(setup, BAD) - draws + (k + 1)));
}

static double near_mode(const struct setup *setup)
{
    double good = setup_number(setup, GOOD), bad = setup_number(setup, BAD);
    double draws = setup_number(setup, DRAWS), mean = draws * good / fmax(good + bad, 1);
    return fmin(fmax(floor(mean), draws - bad), fmin(draws, good));
}

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        if (entries_fail(setup, vf_less(WHOLE_LIMIT - x[GOOD], x[BAD])))
            return setup_refuse(setup, BAD,
                                "%s with %s is not allowed: their sum must be at most 2^53",
                                setup_show(setup, BAD).text, setup_show(setup, GOOD).text);
        if (entries_fail(setup, vf_less(x[GOOD] + x[BAD], x[DRAWS])))
            return setup_refuse(setup, DRAWS, "%s must be at most %s + %s, which is %.0f",
                                setup_show(setup, DRAWS).text, setup_name(setup, GOOD).text,
                                setup_name(setup, BAD).text,
                                setup_number(setup, GOOD) + setup_number(setup, BAD));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = setup_is_quantile(setup) ? sample_inverse : sample;
    return count_table_prepare(setup, mass_ratio, near_mode(setup));
}

const struct law dist_hypergeometric = {
    .about = {.name = "hypergeometric",
              .aliases = NAMES("hypergeom", "hyper"),
              .summary = "The good items among those drawn without replacement",
              .dtype = VARIATE_I64},
    .methods =
        {{.name = "standard",
          .summary = "A search of the CDF below a mean of 10, and Stadlober's ratio of "
                     "uniforms from there on"},
         EACH_METHOD(
             "A search of the CDF below a mean of 10, and the ratio of uniforms from there on"),
         COUNT_TABLE_METHOD,
         INVERSE_METHOD("the least k with F(k) >= U")},
    .parameters = {[GOOD] = {PER_VALUE("good", "The good items"), ALIASES("ngood"), COUNT,
                             REQUIRED("30")},
                   [BAD] = {PER_VALUE("bad", "The bad items"), ALIASES("nbad"), COUNT,
                            REQUIRED("70")},
                   [DRAWS] = {PER_VALUE("draws", "The items drawn"), ALIASES("nsample"), COUNT,
                              REQUIRED("20")}},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
