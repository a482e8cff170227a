/* The Brownian bridge: W on an even grid over [0, 1], from its end to its finest detail. */
#ifndef SAMPLERS_PATHS_BRIDGE_H
#define SAMPLERS_PATHS_BRIDGE_H

#include "law/setup.h"
#include "simd/simd.h"

/* Paths that are built together, so that each node is loaded once for all. */
enum { BRIDGE_PATHS = 4 };

struct bridge {
    size_t steps, assets;
    size_t w_row;  /* From one path's W to the next's; there is slack between. */
    size_t coarse; /* The steps of the grid that `nodes` fill. */
    struct bridge_node *nodes;
};

variate_status bridge_prepare(struct setup *setup, size_t steps, size_t assets,
                              struct bridge *bridge) SIMD_SYMBOL(bridge_prepare);

/*
 * For each of up to BRIDGE_PATHS paths, turns `steps` Gaussians for each asset into W at the
 * steps + 1 times. In both arrays the assets run fastest, and the paths slowest.
 */
void bridge_build(const struct bridge *bridge, const double *z, size_t paths, double *w,
                  struct cancel *cancel) SIMD_SYMBOL(bridge_build);

#endif
