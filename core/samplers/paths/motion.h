/* Brownian motion with drift, of one asset or several, and its exponential. */
#ifndef SAMPLERS_PATHS_MOTION_H
#define SAMPLERS_PATHS_MOTION_H

#include "matrix/covariance.h"
#include "samplers/paths/path.h"

enum { MOTION_START = PATH_PARAMETERS, MOTION_MU, MOTION_SIGMA, MOTION_COV, MOTION_TOL };

/* A parameter with an entry for each asset. */
#define MOTION_LIST(low, number)                                                                   \
    DOMAIN(VARIATE_LIST, low, DBL_MAX, number ", or a list with one for each row of cov"),         \
        .about.max_length = COVARIANCE_MAX_SIZE

/* All but MOTION_START. */
#define MOTION_PARAMETERS                                                                          \
    PATH_GRID,                                                                                     \
        [MOTION_MU] = {PARAMETER("mu", "The drift, for a unit of time"), ALIASES("drift"),         \
                       MOTION_LIST(-DBL_MAX, "a finite number"), DEFAULT(0)},                      \
        [MOTION_SIGMA] = PATH_SIGMA,                                                               \
        [MOTION_COV] = {PARAMETER(                                                                 \
                            "cov",                                                                 \
                            "Several assets' covariance for a unit of time, in place of sigma"),   \
                        COVARIANCE_MATRIX(COVARIANCE_MAX_SIZE)},                                   \
        [MOTION_TOL] = COVARIANCE_TOL

#define MOTION_METHOD                                                                              \
    {                                                                                              \
        .name = "bridge", .quantile = true,                                                        \
        .summary = "The Brownian bridge: the end first, then the times between, coarse to fine"    \
    }

/* start + mu t + sigma W, or if `geometric`, start exp((mu - sigma^2 / 2) t + sigma W). */
variate_status motion_prepare(struct setup *setup, bool geometric) SIMD_SYMBOL(motion_prepare);

#endif
