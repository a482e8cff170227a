/* What the laws of paths share: an even grid of times, and the Gaussians that drive a path. */
#ifndef SAMPLERS_PATHS_PATH_H
#define SAMPLERS_PATHS_PATH_H

#include "law/setup.h"
#include "simd/simd.h"

/* The first parameters of each such law. */
enum { PATH_STEPS, PATH_T, PATH_PARAMETERS };

#define PATH_GRID                                                                                  \
    [PATH_STEPS] = {PARAMETER("steps", "The number of equal steps; a path has one more value"),    \
                    DOMAIN(VARIATE_WHOLE, 1, 0x1p20, "a whole number from 1 to 2^20"),             \
                    REQUIRED("8")},                                                                \
    [PATH_T] = {PARAMETER("t", "The time at which a path ends"), ALIASES("time", "horizon"),       \
                POSITIVE, DEFAULT(1)}

#define PATH_SIGMA                                                                                 \
    {                                                                                              \
        PARAMETER("sigma", "The volatility, for a unit of time"), ALIASES("volatility", "vol"),    \
            NOT_NEGATIVE, DEFAULT(1)                                                               \
    }

/* For a law's `about`. */
#define PATH_ABOUT                                                                                 \
    .dtype = VARIATE_F64, .rows = true, .ambiguous = NAMES("dt", "step"),                          \
    .ambiguity = "give t, the time at which a path ends, and steps, their number"

struct path {
    size_t steps, width;
    double t;
    size_t drivers;    /* The Gaussians of one path. */
    double *gaussians; /* Scratch for those of a block. */
};

/* Plans rows of steps + 1 times `assets` values, with `factors` Gaussians for each step. */
variate_status path_prepare(struct setup *setup, size_t assets, size_t factors, struct path *path)
    SIMD_SYMBOL(path_prepare);

/* Fills path->gaussians, row after row. A row's first ones do not depend on how many follow. */
void path_draw(const struct path *path, const struct block *block, size_t rows)
    SIMD_SYMBOL(path_draw);

/* The share of t that has passed. It is the same double on every grid that has that time. */
static inline double path_share(const struct path *path, size_t step)
{
    return (double)step / (double)path->steps;
}

#endif
