/*
 * Levy's construction, in the order of Moskowitz and Caflisch (1996). W(1) is the first Gaussian.
 * Given W at times l and r, W at a time m between them is Gaussian about the straight line, with
 * variance (m - l)(r - m) / (r - l); each later Gaussian fills in one such time.
 *
 * Write steps = odd * 2^k. The grid of `odd` steps is filled first, by bisection, breadth first;
 * then every step is halved, k times over. So the nodes for 2 * steps start with those for `steps`.
 * Their coefficients are ratios of exact whole numbers, so they are the same to the bit.
 */
#include "samplers/paths/bridge.h"

/* A grid of fewer steps is not worth halving by vectors. */
enum { LEAST_HALVED = 8 };

/* Between the assets of a longer row, the caller may give up. */
enum { LONG_ROW = 1 << 17 };

struct bridge_node {
    uint32_t left, middle, right; /* Numbers of times. */
    double share, deviation;      /* Of the way from left to right; and about that line. */
};

static struct bridge_node node_at(size_t left, size_t middle, size_t right, size_t steps)
{
    double before = (double)(middle - left), after = (double)(right - middle);
    double length = before + after;

    return (struct bridge_node){(uint32_t)left, (uint32_t)middle, (uint32_t)right, before / length,
                                sqrt(before * after / (length * (double)steps))};
}

/* Adds the node that bisects an interval of the grid of spacing `unit`, if there is one. */
static struct bridge_node *bisect(struct bridge_node *next, size_t left, size_t right, size_t unit,
                                  size_t steps)
{
    if (right - left > unit)
        *next++ = node_at(left, left + ((right - left) / 2 & -unit), right, steps);
    return next;
}

static void list_nodes(size_t steps, struct bridge_node *nodes)
{
    size_t unit = steps & -steps; /* 2^k */
    struct bridge_node *next = bisect(nodes, 0, steps, unit, steps);

    for (const struct bridge_node *parent = nodes; parent < next; parent++) {
        next = bisect(next, parent->left, parent->middle, unit, steps);
        next = bisect(next, parent->middle, parent->right, unit, steps);
    }
    for (; unit > 1; unit /= 2)
        for (size_t left = 0; left < steps; left += unit)
            next = bisect(next, left, left + unit, unit / 2, steps);
}

variate_status bridge_prepare(struct setup *setup, size_t steps, size_t assets,
                              struct bridge *bridge)
{
    size_t coarse = steps;

    /* One asset's last halvings need no nodes. */
    while (assets == 1 && coarse % 2 == 0 && coarse / 2 >= LEAST_HALVED)
        coarse /= 2;
    struct bridge_node *nodes = setup_allocate(setup, coarse * sizeof *nodes / sizeof(double));
    if (!nodes)
        return VARIATE_NO_MEMORY;
    list_nodes(coarse, nodes);
    *bridge =
        (struct bridge){steps, assets, (steps + 1) * assets + (size_t)2 * VLANES, coarse, nodes};
    return VARIATE_OK;
}

/* One asset of `paths` paths, on the coarse grid. */
SIMD_INLINE void follow_nodes(const struct bridge *bridge, size_t assets, const double *z,
                              size_t paths, double *w)
{
    size_t z_row = bridge->steps * assets, w_row = bridge->w_row, coarse = bridge->coarse;

    for (size_t path = 0; path < paths; path++) {
        w[path * w_row] = 0;
        w[path * w_row + coarse * assets] = z[path * z_row];
    }
    for (size_t k = 1; k < coarse; k++) {
        const struct bridge_node node = bridge->nodes[k - 1];
#pragma GCC unroll 4
        for (size_t path = 0; path < paths; path++) {
            double *at = w + path * w_row;
            double left = at[node.left * assets], right = at[node.right * assets];

            at[node.middle * assets] =
                left + node.share * (right - left) + node.deviation * z[path * z_row + k * assets];
        }
    }
}

/* Does what `node` does, in every step of a path. It works in place, and so from the end. */
SIMD_INLINE void halve(struct bridge_node node, size_t steps, const double *z, double *w)
{
    double end = w[steps];

    for (size_t vector = (steps + VLANES - 1) / VLANES; vector-- > 0;) {
        size_t i = vector * VLANES;
        vf left = vf_load(w + i), right = vf_load(w + i + 1), first, second;

        vf_interleave(left, left + node.share * (right - left) + node.deviation * vf_load(z + i),
                      &first, &second);
        vf_store(w + 2 * i, first);
        vf_store(w + 2 * i + VLANES, second);
    }
    w[2 * steps] = end;
}

void bridge_build(const struct bridge *bridge, const double *z, size_t paths, double *w,
                  struct cancel *cancel)
{
    /* The counts are constants in the usual case, so that it gets a loop of its own. */
    if (bridge->assets == 1 && paths == BRIDGE_PATHS)
        follow_nodes(bridge, 1, z, BRIDGE_PATHS, w);
    else
        for (size_t asset = 0; asset < bridge->assets; asset++) {
            if (bridge->w_row > LONG_ROW && cancel_check(cancel))
                return;
            follow_nodes(bridge, bridge->assets, z + asset, paths, w + asset);
        }

    for (size_t steps = bridge->coarse; steps < bridge->steps; steps *= 2) {
        struct bridge_node node = node_at(0, 1, 2, 2 * steps);
        for (size_t path = 0; path < paths; path++)
            halve(node, steps, z + path * bridge->steps + steps, w + path * bridge->w_row);
    }
}
