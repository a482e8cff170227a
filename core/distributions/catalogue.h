/* The one list of distributions. Each is defined in the file of its name, in this folder. */
#ifndef DISTRIBUTIONS_CATALOGUE_H
#define DISTRIBUTIONS_CATALOGUE_H

#include "law/setup.h"
#include "simd/simd.h"

// clang-format off
#define CATALOGUE(entry) \
    entry(dist_gaussian) \
    entry(dist_exponential) \
    entry(dist_uniform) \
    entry(dist_bytes) \
    entry(dist_truncated_gaussian) \
    entry(dist_multivariate_gaussian) \
    entry(dist_lognormal) \
    entry(dist_inverse_cdf) \
    entry(dist_custom) \
    entry(dist_importance) \
    entry(dist_metropolis) \
    entry(dist_sphere) \
    entry(dist_brownian) \
    entry(dist_geometric_brownian) \
    entry(dist_ornstein_uhlenbeck) \
    entry(dist_gamma) \
    entry(dist_beta) \
    entry(dist_chi_squared) \
    entry(dist_student_t) \
    entry(dist_f) \
    entry(dist_cauchy) \
    entry(dist_laplace) \
    entry(dist_logistic) \
    entry(dist_gumbel) \
    entry(dist_weibull) \
    entry(dist_pareto) \
    entry(dist_rayleigh) \
    entry(dist_power) \
    entry(dist_log_uniform) \
    entry(dist_triangular) \
    entry(dist_von_mises) \
    entry(dist_wald) \
    entry(dist_lomax) \
    entry(dist_generalized_pareto) \
    entry(dist_gev) \
    entry(dist_inverse_gamma) \
    entry(dist_skew_normal) \
    entry(dist_pert) \
    entry(dist_stable) \
    entry(dist_dirichlet) \
    entry(dist_multivariate_t) \
    entry(dist_wishart) \
    entry(dist_inverse_wishart) \
    entry(dist_von_mises_fisher) \
    entry(dist_integers) \
    entry(dist_bernoulli) \
    entry(dist_binomial) \
    entry(dist_poisson) \
    entry(dist_geometric) \
    entry(dist_negative_binomial) \
    entry(dist_hypergeometric) \
    entry(dist_zipf) \
    entry(dist_logseries) \
    entry(dist_categorical) \
    entry(dist_multinomial) \
    entry(dist_multivariate_hypergeometric) \
    entry(dist_permutation) \
    entry(dist_sample)
// clang-format on

#define CATALOGUE_DECLARE(symbol) extern const struct law symbol SIMD_SYMBOL(symbol);
CATALOGUE(CATALOGUE_DECLARE)

#endif
