/* A parameter that is a covariance matrix: its check, its repair, and its factor. */
#ifndef MATRIX_COVARIANCE_H
#define MATRIX_COVARIANCE_H

#include "matrix/repair.h"

enum { COVARIANCE_MAX_SIZE = 1024 };

/* The domain of such a parameter, and the whole parameter that goes with it. */
#define COVARIANCE_MATRIX(max_size)                                                                \
    DOMAIN(VARIATE_MATRIX, -DBL_MAX, DBL_MAX,                                                      \
           "a symmetric, positive semidefinite matrix of finite numbers"),                         \
        .about.max_length = (max_size)
#define COVARIANCE_TOL                                                                             \
    {                                                                                              \
        PARAMETER("tol", "How far the correlations may be changed to make the matrix valid"),      \
            ALIASES("tolerance"), PROBABILITY, .about.fallback = "1e-5", .fallback = REPAIR_TOL    \
    }

/* Factoring correlations, not covariances, makes one tolerance right for variables of any scale. */
struct covariance {
    struct cholesky factor;
    double *deviations; /* By variable. */
};

/* `matrix` and `tol` are parameters. A repair leaves a note, and a refusal names an entry. */
variate_status covariance_prepare(struct setup *setup, size_t matrix, size_t tol,
                                  struct covariance *covariance) SIMD_SYMBOL(covariance_prepare);

#endif
