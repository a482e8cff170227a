/* The exponential, with density lambda e^(-lambda x): a standard one over lambda, or times scale.
 */
#include "samplers/continuous/exponential.h"
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "kernel/tails.h"
#include "samplers/continuous/ziggurat.h"

enum { LAMBDA, MEAN };

SIMD_INLINE struct mapping mapping(const vf x[])
{
    return mapping_of(vf_all(0), x[MEAN], x[LAMBDA]);
}

MAPPER(map, mapping)

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    vf z = tails_standardize(value, vf_all(0), x[MEAN]) * x[LAMBDA];
    return tails_of_log_above(-vf_max(z, vf_all(0)));
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    (void)x;
    return -tails_log_above(chance);
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status choose(struct setup *setup)
{
    return setup_either(setup, LAMBDA, MEAN);
}

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x)
        TRY(entries_reach(setup, setup->given[MEAN] ? MEAN : LAMBDA,
                          RARE_EXPONENTIAL * x[MEAN] / x[LAMBDA]));
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    static sample_fn *const samplers[] = {exponential_fill, ziggurat_exponentials};

    setup->plan->sample = samplers[setup->method];
    mapping_set(setup, mapping, map);
    mapping_skip_identity(setup);
    return VARIATE_OK;
}

const struct law dist_exponential = {
    .about = {.name = "exponential",
              .aliases = NAMES("expon", "exp", "standard-exponential"),
              .summary = "Waiting times, with mean 1/lambda",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("-ln(1 - U) / lambda"),
                {.name = "ziggurat",
                 .summary = "Marsaglia and Tsang's ziggurat, of 1024 layers",
                 .each = true}},
    .parameters = {[LAMBDA] = {PER_VALUE("lambda", "The rate"), ALIASES("rate", "lam"), POSITIVE,
                               DEFAULT(1)},
                   [MEAN] = {PER_VALUE("scale", "The mean, in place of lambda"), ALIASES("mean"),
                             NOT_NEGATIVE, .fallback = 1}},
    .choose = choose,
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
