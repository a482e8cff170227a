/* An index with the given weights, from an alias table. */
#include "dist/catalogue.h"
#include "sampling/alias.h"
#include "sampling/supply.h"

enum { LIST_OF_WEIGHTS };

SIMD_INLINE vf pick(const void *state, vu draw)
{
    return vf_from_index(alias_pick(state, draw));
}

TRANSFORM_SAMPLER(sample, pick)

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = sample;
    return alias_prepare(setup, LIST_OF_WEIGHTS, SETUP_STATE(setup, struct alias_table));
}

const struct law dist_categorical = {
    .about = {.name = "categorical",
              .aliases = NAMES("choice"),
              .summary = "An index from 0, with the given weights",
              .dtype = VARIATE_I64},
    .methods = {{.name = "alias", .summary = "Walker's alias table"}},
    .parameters =
        {[LIST_OF_WEIGHTS] = {PARAMETER("weights",
                                        "The weight of each category; they need not add up to 1"),
                              ALIASES("p", "pvals", "prob", "probs", "probabilities"), WEIGHTS,
                              REQUIRED("1,2,3,4")}},
    .prepare = prepare,
};
