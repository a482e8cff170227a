/* The counts of each category in a number of trials, by binomial splits. */
#include "distributions/catalogue.h"
#include "samplers/counts/binomial.h"
#include "samplers/counts/split_tree.h"

enum { N, LIST_OF_WEIGHTS };

static variate_status prepare(struct setup *setup)
{
    double largest;

    TRY(setup_largest(setup, LIST_OF_WEIGHTS, &largest));
    return split_tree_prepare(setup, LIST_OF_WEIGHTS, largest, setup_number(setup, N),
                              binomial_split);
}

const struct law dist_multinomial = {
    .about = {.name = "multinomial",
              .aliases = NAMES("multinom"),
              .summary = "Rows of counts: how often each category comes up in a number of trials",
              .dtype = VARIATE_I64,
              .rows = true},
    .methods = {{.name = "binomial-tree",
                 .summary =
                     "The trials are split between halves of the categories, down to single ones"}},
    .parameters =
        {[N] = TRIALS,
         [LIST_OF_WEIGHTS] = {PARAMETER("weights",
                                        "The weight of each category; they need not add up to 1"),
                              ALIASES("p", "pvals", "prob", "probs", "probabilities"), WEIGHTS,
                              REQUIRED("1,2,3,4")}},
    .prepare = prepare,
};
