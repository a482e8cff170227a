/* The counts of each kind among items drawn without replacement, by hypergeometric splits. */
#include "distributions/catalogue.h"
#include "samplers/counts/hypergeometric.h"
#include "samplers/counts/split_tree.h"

enum { COUNTS, DRAWS };

static variate_status prepare(struct setup *setup)
{
    const variate_argument *counts = &setup->arguments[COUNTS];
    double total = 0, draws = setup_number(setup, DRAWS);

    for (size_t i = 0; i < counts->length; i++) {
        if (counts->values[i] > WHOLE_LIMIT - total)
            return setup_refuse(setup, COUNTS,
                                "counts[%zu]=%.0f is not allowed: the sum must be at most 2^53", i,
                                counts->values[i]);
        total += counts->values[i];
    }
    if (draws > total)
        return setup_refuse(setup, DRAWS, "%s must be at most the sum of counts, which is %.0f",
                            setup_show(setup, DRAWS).text, total);
    return split_tree_prepare(setup, COUNTS, 1, draws, hypergeometric_split);
}

const struct law dist_multivariate_hypergeometric = {
    .about = {.name = "multivariate-hypergeometric",
              .aliases = NAMES("multivariate-hypergeom"),
              .summary =
                  "Rows of counts: the items of each kind among those drawn without replacement",
              .dtype = VARIATE_I64,
              .rows = true},
    .methods = {{.name = "hypergeometric-tree",
                 .summary =
                     "The draws are split between halves of the kinds, down to single ones"}},
    .parameters = {[COUNTS] = {PARAMETER("counts", "The items of each kind"),
                               ALIASES("colors", "colours"),
                               LIST(VARIATE_WHOLE_LIST, 0, 0x1p53,
                                    "a list of whole numbers from 0 to 2^53"),
                               REQUIRED("10,20,30")},
                   [DRAWS] = {PARAMETER("draws", "The items drawn"), ALIASES("nsample"), COUNT,
                              REQUIRED("15")}},
    .prepare = prepare,
};
