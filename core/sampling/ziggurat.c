/*
 * Marsaglia and Tsang, "The ziggurat method for generating random variables" (2000).
 *
 * A draw makes a point: bits 0-9 are the layer, bit 10 the sign, and bits 12-63 the uniform that
 * places x along the layer. The point is clear, as 99.56% are, if the uniform's top 12 bits
 * are below the layer's threshold.
 *
 *   First supply   Draw i makes the point, and fixes the sign, of value i.
 *   Second supply  Pair k belongs to the k-th of those points that is not clear. Its first draw is
 *                  the point's height; its second makes a new point, if that is above the curve.
 *   Third supply   What is left, in order: tails, and new points that are not clear either.
 */
#include "sampling/ziggurat.h"

#include <string.h>

#include "math/scalar.h"
#include "math/ziggurat_table.h"

enum { LAYER_MASK = ZIGGURAT_LAYERS - 1, SIGN_SHIFT = 63 - 10 };

/* Gives each point's x, and whether it is not clear. */
SIMD_INLINE vmask place(const uint64_t *draws, vf *x)
{
    vf edge = vf_lookup(ziggurat_edges, draws, LAYER_MASK);
    *x = uniform_open(vu_load(draws)) * edge;
    return vm_not(vu_less(vu_load(draws), (vu)edge << 52));
}

SIMD_INLINE vmask under_curve(const uint64_t *draws, vf x, vu height_draw)
{
    vf bottom = vf_lookup(ziggurat_heights, draws, LAYER_MASK);
    vf top = vf_lookup(ziggurat_heights + 1, draws, LAYER_MASK);
    return vf_less(bottom + uniform_open(height_draw) * (top - bottom), vf_exp(-0.5 * x * x));
}

/* A point of the base layer. Beyond r, the tail is an exponential, thinned: Marsaglia (1964). */
static double base_point(struct supply_reader *rest, double placed)
{
    const double r = ziggurat_tail_start;
    if (placed < r)
        return placed;
    for (;;) {
        double x = -scalar_log(supply_next_uniform(rest)) / r;
        double y = -scalar_log(supply_next_uniform(rest));
        if (x * x < 2 * y)
            return r + x;
    }
}

/* The whole method, one point at a time, starting with that of `draw`. */
static double settle_one(struct supply_reader *rest, uint64_t draw)
{
    for (;; draw = supply_next(rest)) {
        uint64_t draws[VLANES];
        vf x;
        vu_store(draws, vu_all(draw));
        if (!vm_any(place(draws, &x)))
            return x[0];
        if ((draw & LAYER_MASK) == 0)
            return base_point(rest, x[0]);
        if (vm_any(under_curve(draws, x, vu_all(supply_next(rest)))))
            return x[0];
    }
}

/* Settles up to DRAW_BATCH points that are not clear. `aside` holds their positions. */
static void settle(struct ziggurat *z, const uint64_t *draws, const uint64_t *aside, size_t count,
                   double *out)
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
        place(points, &x);
        vmask base = vu_less(point & LAYER_MASK, vu_all(1));
        vmask under = under_curve(points, x, vu_load(heights + k));
        unsigned left = vm_bits(base | (place(spares + k, &spare) & vm_not(under)));
        vf size = vf_select(under, x, spare);

        for (; left; left &= left - 1) {
            size_t lane = (size_t)__builtin_ctz(left);
            if (k + lane < count)
                size[lane] = points[lane] & LAYER_MASK ? settle_one(&z->rest, spares[k + lane])
                                                       : base_point(&z->rest, x[lane]);
        }
        /* Spare lanes land in the slot behind the values. */
        vf_scatter(out, vu_load(aside + k), vf_flip(size, point << SIGN_SHIFT));
    }
}

/* Lists the lanes flagged in `count` bytes, one byte a vector. Few are, so it takes 8 at a step. */
static size_t list_flagged(const uint8_t *flags, size_t count, uint64_t *positions)
{
    size_t found = 0;
    for (size_t i = 0; i < count; i += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, flags + i, sizeof word);
        /* The first turn runs even for an empty word, since that branch could not be predicted. */
        do {
            size_t bit = (size_t)__builtin_ctzll(word | SIGN_BIT);
            positions[found] = (i + bit / 8) * VLANES + bit % 8;
            found += word != 0;
            word &= word - 1;
        } while (word);
    }
    return found;
}

static void fill(struct ziggurat *z, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);
    SCRATCH(uint64_t, aside);
    uint8_t flags[BLOCK_VALUES / VLANES] = {0};

    supply_draws(z->rest.block, z->supply, z->position, count, draws);
    z->position += count;
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i += VLANES) {
        vf x;
        flags[i / VLANES] = (uint8_t)vm_bits(place(draws + i, &x));
        vf_store(out + i, vf_flip(x, vu_load(draws + i) << SIGN_SHIFT));
    }

    size_t unclear = list_flagged(flags, count / VLANES, aside);
    draws[count] = 0;
    vu_store(aside + unclear, vu_all(count));
    for (size_t k = 0; k < unclear; k += DRAW_BATCH)
        settle(z, draws, aside + k, least(unclear - k, DRAW_BATCH), out);
}

void ziggurat_next(struct ziggurat *z, size_t count, double *out)
{
    count = supply_round_up(count);
    for (size_t done = 0; done < count; done += BLOCK_VALUES)
        fill(z, least(count - done, BLOCK_VALUES), out + done);
}
