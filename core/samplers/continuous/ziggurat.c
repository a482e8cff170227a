/*
 * Marsaglia and Tsang, "The ziggurat method for generating random variables" (2000).
 *
 * A draw makes a point: bits 0-9 are the layer, bit 10 a Gaussian's sign, and bits 12-63 the
 * uniform that places x along the layer. The point is clear, as over 99% are, if the uniform's top
 * 12 bits are below the layer's threshold.
 *
 *   First supply   Draw i makes the point, and fixes the sign, of value i.
 *   Second supply  Pair k belongs to the k-th of those points that is not clear. Its first draw is
 *                  the point's height; its second makes a new point, if that is above the curve.
 *   Third supply   What is left, in order: tails, and new points that are not clear either.
 */
#include "samplers/continuous/ziggurat.h"

#include "kernel/sparse.h"
#include "math/scalar.h"
#include "math/ziggurat_table.h"

enum { LAYER_MASK = ZIGGURAT_LAYERS - 1, SIGN_SHIFT = 63 - 10, THRESHOLD_MASK = 4095 };
enum curve { GAUSSIAN, EXPONENTIAL };

/* Gives each point's x, and whether it is clear. */
SIMD_INLINE vmask place(enum curve curve, const uint64_t *draws, vf *x)
{
    const double *edges = curve == GAUSSIAN ? ziggurat_edges : ziggurat_exponential_edges;
    vf edge = vf_lookup(edges, draws, LAYER_MASK);

    *x = uniform_open(vu_load(draws)) * edge;
    return vu_has_bit((vu_load(draws) >> 52) - ((vu)edge & THRESHOLD_MASK), 63);
}

SIMD_INLINE vf with_sign(enum curve curve, vf size, vu draw)
{
    return curve == GAUSSIAN ? vf_flip(size, draw << SIGN_SHIFT) : size;
}

SIMD_INLINE vmask under_curve(enum curve curve, const uint64_t *draws, vf x, vu height_draw)
{
    const double *heights = curve == GAUSSIAN ? ziggurat_heights : ziggurat_exponential_heights;
    vf bottom = vf_lookup(heights, draws, LAYER_MASK);
    vf top = vf_lookup(heights + 1, draws, LAYER_MASK);

    return vf_less(bottom + uniform_open(height_draw) * (top - bottom),
                   vf_exp_moderate(curve == GAUSSIAN ? -0.5 * x * x : -x));
}

/*
 * A point of the base layer. Beyond r the tail is an exponential, which for the Gaussian is
 * thinned: Marsaglia (1964).
 */
static double base_point(enum curve curve, struct supply_reader *rest, double placed)
{
    const double r = curve == GAUSSIAN ? ziggurat_tail_start : ziggurat_exponential_tail_start;
    if (placed < r)
        return placed;
    if (curve == EXPONENTIAL)
        return r - scalar_log(supply_next_uniform(rest));
    for (;;) {
        double x = -scalar_log(supply_next_uniform(rest)) / r;
        double y = -scalar_log(supply_next_uniform(rest));
        if (x * x < 2 * y)
            return r + x;
    }
}

/* The whole method, one point at a time, starting with that of `draw`. */
static double resolve_one(enum curve curve, struct supply_reader *rest, uint64_t draw)
{
    for (;; draw = supply_next(rest)) {
        uint64_t draws[VLANES];
        vf x;
        vu_store(draws, vu_all(draw));
        if (vm_any(place(curve, draws, &x)))
            return x[0];
        if ((draw & LAYER_MASK) == 0)
            return base_point(curve, rest, x[0]);
        if (vm_any(under_curve(curve, draws, x, vu_all(supply_next(rest)))))
            return x[0];
    }
}

/* Resolves up to DRAW_BATCH points that are not clear. `aside` holds their positions. */
static void resolve(enum curve curve, struct ziggurat *z, const uint64_t *draws,
                    const uint64_t *aside, size_t count, double *out)
{
    uint64_t which[DRAW_BATCH], heights[DRAW_BATCH], spares[DRAW_BATCH], points[VLANES];

    for (size_t k = 0; k < DRAW_BATCH; k += VLANES)
        vu_store(which + k, vu_lane_numbers() + z->unclear + k);
    supply_pairs_at(z->rest.block, z->supply + 1, which, count, heights, spares);
    z->unclear += count;

    for (size_t k = 0; k < count; k += VLANES) {
        vu point = vu_gather(draws, vu_load(aside + k));
        vf x, spare;
        vu_store(points, point);
        place(curve, points, &x);
        vmask base = vu_less(point & LAYER_MASK, vu_all(1));
        vmask under = under_curve(curve, points, x, vu_load(heights + k));
        unsigned left = vm_bits(base | vm_not(place(curve, spares + k, &spare) | under));
        vf size = vf_select(under, x, spare);

        for (; left; left &= left - 1) {
            size_t lane = (size_t)__builtin_ctz(left);
            if (k + lane < count)
                size[lane] = points[lane] & LAYER_MASK
                                 ? resolve_one(curve, &z->rest, spares[k + lane])
                                 : base_point(curve, &z->rest, x[lane]);
        }
        /* Spare lanes land in the slot behind the values. */
        vf_scatter(out, vu_load(aside + k), with_sign(curve, size, point));
    }
}

SIMD_INLINE void fill(enum curve curve, struct ziggurat *z, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);
    SCRATCH(uint64_t, aside);
    struct sparse clear;

    supply_draws(z->rest.block, z->supply, z->position, count, draws);
    z->position += count;
    for (size_t first = 0; first < count; first += DRAW_BATCH) {
        unsigned bits = 0;
#pragma GCC unroll 8
        for (size_t lane = 0; lane < DRAW_BATCH; lane += VLANES) {
            const uint64_t *at = draws + first + lane;
            vf x;
            bits |= vm_bits(place(curve, at, &x)) << lane;
            vf_store(out + first + lane, with_sign(curve, x, vu_load(at)));
        }
        clear.settled[first / DRAW_BATCH] = (uint16_t)bits;
    }

    size_t unclear = sparse_list(&clear, count, 2, aside);
    draws[count] = 0;
    vu_store(aside + unclear, vu_all(count));
    for (size_t k = 0; k < unclear; k += DRAW_BATCH)
        resolve(curve, z, draws, aside + k, least(unclear - k, DRAW_BATCH), out);
}

void ziggurat_next(struct ziggurat *z, size_t count, double *out)
{
    count = supply_round_up(count);
    for (size_t done = 0; done < count; done += BLOCK_VALUES)
        fill(GAUSSIAN, z, least(count - done, BLOCK_VALUES), out + done);
}

void ziggurat_exponentials(const void *state, const struct block *block, size_t count, double *out)
{
    struct ziggurat z;

    (void)state;
    ziggurat_start(&z, block, 0);
    fill(EXPONENTIAL, &z, supply_round_up(count), out);
}
