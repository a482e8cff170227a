/* The Wishart: at a whole df, the sum of x x' over df Gaussian vectors x of covariance `scale`. */
#include "distributions/catalogue.h"
#include "samplers/continuous/bartlett.h"

static variate_status prepare(struct setup *setup)
{
    return bartlett_prepare(setup, false);
}

const struct law dist_wishart = {
    .about = {.name = "wishart",
              .summary = "Symmetric matrices, with the mean df * scale",
              .dtype = VARIATE_F64,
              .rows = true,
              .ambiguous = NAMES("cov", "covariance", "precision", "rate", "mean"),
              .ambiguity = "it could be the scale matrix, its inverse or the mean; give scale, "
                           "which is the mean divided by df"},
    .methods = {{.name = "bartlett", .summary = "Bartlett's decomposition"}},
    .parameters = BARTLETT_PARAMETERS("The scale matrix: the mean divided by df", "sigma"),
    .prepare = prepare,
};
