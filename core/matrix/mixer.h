/*
 * Correlated values from independent ones: mean + sd * (L z), where L is the Cholesky factor of a
 * correlation matrix, and z holds as many standard values as L has columns.
 */
#ifndef MATRIX_MIXER_H
#define MATRIX_MIXER_H

#include "matrix/covariance.h"

/* The domain of a list of means. */
#define MIXER_MEANS(matrix_name)                                                                   \
    DOMAIN(VARIATE_LIST, -DBL_MAX, DBL_MAX,                                                        \
           "a finite number, or a list with one for each row of " matrix_name),                    \
        .about.max_length = COVARIANCE_MAX_SIZE

struct mixer {
    size_t size, rank;
    const uint64_t *order;
    const double *lower;        /* L, with its rows in pivot order. */
    double *means, *deviations; /* By variable. */
    double *tile;               /* Scratch. */
    double *standard;           /* Room for a block's z, after mixer_plan. */
};

/* As covariance_prepare. The means start as zeros. */
variate_status mixer_prepare(struct setup *setup, size_t matrix, size_t tol, struct mixer *mixer)
    SIMD_SYMBOL(mixer_prepare);

/*
 * For a law whose row is one mixed row: plans the blocks, and takes the means from the parameter
 * `mean`. An entry of L z rarely passes `reach` in size.
 */
variate_status mixer_plan(struct setup *setup, size_t matrix, size_t mean, double reach,
                          struct mixer *mixer) SIMD_SYMBOL(mixer_plan);

/* What a row takes under a quantile method. A matrix of zeros takes one, and ignores it. */
static inline size_t mixer_uniforms(const struct mixer *mixer)
{
    return mixer->rank ? mixer->rank : 1;
}

/* Reads rows of `rank` values, and writes exactly as many rows of `size`. */
void mixer_rows(const struct mixer *mixer, const double *standard, size_t rows, double *out)
    SIMD_SYMBOL(mixer_rows);

#endif
