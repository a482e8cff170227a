/* Wishart matrices and their inverses, by Bartlett's decomposition. */
#ifndef SAMPLERS_CONTINUOUS_BARTLETT_H
#define SAMPLERS_CONTINUOUS_BARTLETT_H

#include "matrix/covariance.h"

/* The parameters of both laws. */
enum { BARTLETT_DF, BARTLETT_SCALE, BARTLETT_TOL };

enum { BARTLETT_MAX_SIZE = 1000 };
_Static_assert(BARTLETT_MAX_SIZE *BARTLETT_MAX_SIZE <= LAW_MAX_LENGTH, "a matrix fits a row");

#define BARTLETT_PARAMETERS(scale_summary, ...)                                                    \
    {                                                                                              \
        [BARTLETT_DF] = {PARAMETER("df",                                                           \
                                   "The degrees of freedom, above the size of scale less 1"),      \
                         ALIASES("dof", "nu"), POSITIVE, REQUIRED("7")},                           \
        [BARTLETT_SCALE] = {PARAMETER("scale", scale_summary), ALIASES(__VA_ARGS__),               \
                            COVARIANCE_MATRIX(BARTLETT_MAX_SIZE), REQUIRED("1,0.8;0.8,1")},        \
        [BARTLETT_TOL] = COVARIANCE_TOL                                                            \
    }

/* Makes the whole plan, for the Wishart law or the `inverse` one. */
variate_status bartlett_prepare(struct setup *setup, bool inverse) SIMD_SYMBOL(bartlett_prepare);

#endif
