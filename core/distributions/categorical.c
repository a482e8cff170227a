/* An index with the given weights, from an alias table or from their running sum. */
#include "distributions/catalogue.h"
#include "kernel/supply.h"
#include "piecewise/guide.h"
#include "samplers/picks/alias.h"

enum { LIST_OF_WEIGHTS };

SIMD_INLINE vf pick(const void *state, vu draw)
{
    return vf_from_index(alias_pick(state, draw));
}

TRANSFORM_SAMPLER(sample, pick)

static void sample_inverse(const void *state, const struct block *block, size_t count, double *out)
{
    const struct guide guide = *(const struct guide *)state;
    SCRATCH(uint64_t, draws);

    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i++)
        out[i] = (double)(int64_t)guide_find(&guide, draws[i]);
}

/* A category takes twice its share of 2^63 draws. The table starts at the first that has any. */
static variate_status prepare_inverse(struct setup *setup)
{
    const variate_argument *weights = &setup->arguments[LIST_OF_WEIGHTS];
    size_t count = weights->length, first = 0;
    double largest;

    TRY(setup_largest(setup, LIST_OF_WEIGHTS, &largest));
    uint64_t *words = setup_allocate(setup, guide_words(count)), last = UINT64_MAX;
    if (!words)
        return VARIATE_NO_MEMORY;
    alias_shares(weights->values, count, largest, UINT64_C(1) << 63, words);
    while (words[first] == 0)
        first++;
    for (size_t i = first; i < count; i++)
        words[i - first] = last += 2 * words[i];
    *SETUP_STATE(setup, struct guide) = guide_make(words, count - first);
    setup->plan->location = (double)first;
    setup->plan->sample = sample_inverse;
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    if (setup_is_quantile(setup))
        return prepare_inverse(setup);
    setup->plan->sample = sample;
    return alias_prepare(setup, LIST_OF_WEIGHTS, SETUP_STATE(setup, struct alias_table));
}

const struct law dist_categorical = {
    .about = {.name = "categorical",
              .aliases = NAMES("choice"),
              .summary = "An index from 0, with the given weights",
              .dtype = VARIATE_I64},
    .methods = {{.name = "alias", .summary = "Walker's alias table"},
                INVERSE_METHOD(
                    "the first index at which the running sum of the weights reaches U")},
    .parameters =
        {[LIST_OF_WEIGHTS] = {PARAMETER("weights",
                                        "The weight of each category; they need not add up to 1"),
                              ALIASES("p", "pvals", "prob", "probs", "probabilities"), WEIGHTS,
                              REQUIRED("1,2,3,4")}},
    .prepare = prepare,
};
