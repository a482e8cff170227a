/*
 * Quantile tables for the gamma and the beta. Each is of a logarithm, whose density is smooth and
 * log-concave at every shape, and is measured from its mode, so that no digit is lost at large
 * ones.
 */
#ifndef SAMPLERS_CONTINUOUS_GAMMA_TABLES_H
#define SAMPLERS_CONTINUOUS_GAMMA_TABLES_H

#include "piecewise/smooth.h"
#include "simd/simd.h"

/* Refuses a shape that is too small or too large for these tables. */
variate_status gamma_tables_check(const struct setup *setup, size_t shape)
    SIMD_SYMBOL(gamma_tables_check);

/* Of ln(X / shape), for a gamma X. A refusal blames `parameter`. */
variate_status gamma_tables_log(struct setup *setup, size_t parameter, double shape,
                                struct quantile_table *table) SIMD_SYMBOL(gamma_tables_log);

/* Of ln(X / (1 - X)) - ln(a / b), for a beta X. */
variate_status gamma_tables_logit(struct setup *setup, size_t parameter, double a, double b,
                                  struct quantile_table *table) SIMD_SYMBOL(gamma_tables_logit);

#endif
