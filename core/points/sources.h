/* The one table of sources of uniforms. Each is defined in the file of its name, in this folder. */
#ifndef POINTS_SOURCES_H
#define POINTS_SOURCES_H

#include "kernel/points.h"
#include "law/setup.h"
#include "simd/simd.h"

// clang-format off
#define SOURCES(entry) \
    entry(VARIATE_RANDOM, source_random) \
    entry(VARIATE_ANTITHETIC, source_antithetic) \
    entry(VARIATE_SOBOL, source_sobol) \
    entry(VARIATE_LATIN, source_latin)
// clang-format on

struct source {
    const char *name;
    bool dimensions; /* It takes the option first_dimension. */
    bool sized;      /* It takes the option points. */

    /*
     * Makes the points for the finished plan of `setup`. `layout` has the sizes of points, blocks,
     * rows and the stream. A source that has this needs a quantile, and its name ends the label.
     */
    variate_status (*prepare)(struct setup *setup, const struct key *key, struct points layout,
                              struct points **points);
};

#define SOURCES_DECLARE(sampling, symbol) extern const struct source symbol SIMD_SYMBOL(symbol);
SOURCES(SOURCES_DECLARE)

#endif
