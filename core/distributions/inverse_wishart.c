/* The inverse of a Wishart matrix whose own scale is the inverse of `scale`. */
#include "distributions/catalogue.h"
#include "samplers/continuous/bartlett.h"

static variate_status prepare(struct setup *setup)
{
    return bartlett_prepare(setup, true);
}

const struct law dist_inverse_wishart = {
    .about = {.name = "inverse-wishart",
              .aliases = NAMES("invwishart"),
              .summary = "Symmetric d by d matrices, with the mean scale / (df - d - 1)",
              .dtype = VARIATE_F64,
              .rows = true,
              .ambiguous = NAMES("cov", "covariance", "sigma", "precision", "rate", "mean"),
              .ambiguity = "it could be the scale matrix, its inverse or the mean; give scale, "
                           "which for d by d matrices is the mean times df - d - 1"},
    .methods = {{.name = "bartlett", .summary = "Bartlett's decomposition, and back substitution"}},
    .parameters = BARTLETT_PARAMETERS("The scale matrix: the mean times df - d - 1", "psi"),
    .prepare = prepare,
};
