/*
 * Marsaglia and Tsang, "The ziggurat method for generating random variables" (2000).
 *
 * Value i starts from draw i: bits 0-9 are the layer, bit 10 the sign, and bits 12-63 the uniform
 * that places x in the layer. In 99.57% of cases x lies under the layer above, and is served. The
 * others are settled in order from the second supply, and keep their sign.
 */
#include "sampling/ziggurat.h"

#include <math.h>

#include "math/scalar.h"
#include "math/ziggurat_table.h"

enum { LAYER_MASK = ZIGGURAT_LAYERS - 1, SIGN_SHIFT = 63 - 10, RUN = 64 };

/* Beyond r, by rejection from an exponential: Marsaglia (1964). */
static double tail(struct supply_reader *slow)
{
    const double r = ziggurat_edges[1];
    for (;;) {
        double x = -scalar_log(supply_next_uniform(slow)) / r;
        double y = -scalar_log(supply_next_uniform(slow));
        if (x * x < 2 * y)
            return r + x;
    }
}

/* The size of the value whose first draw is w. */
static double settle(struct supply_reader *slow, uint64_t w)
{
    for (;; w = supply_next(slow)) {
        size_t layer = w & LAYER_MASK;
        double x = uniform_open(vu_all(w))[0] * ziggurat_edges[layer];
        if (x < ziggurat_edges[layer + 1])
            return x;
        if (layer == 0)
            return tail(slow);

        double bottom = ziggurat_heights[layer], top = ziggurat_heights[layer + 1];
        if (bottom + supply_next_uniform(slow) * (top - bottom) < scalar_times_exp(1, -0.5 * x * x))
            return x;
    }
}

/* Serves up to RUN values as if all were quick, and returns a bit for each that is not. */
SIMD_INLINE uint64_t try_run(const uint64_t *draws, size_t count, double *out)
{
    uint64_t missed = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i += VLANES) {
        vf edge, inner;
        vu w = vu_load(draws + i);
        vf_lookup_pair(ziggurat_edges, draws + i, LAYER_MASK, &edge, &inner);
        vf x = uniform_open(w) * edge;
        missed |= (uint64_t)vm_bits(vf_at_most(inner, x)) << i;
        vf_store(out + i, vf_flip(x, w << SIGN_SHIFT));
    }
    return missed;
}

static void fill(struct ziggurat *z, size_t count, double *out)
{
    SCRATCH(uint64_t, draws);

    supply_draws(z->slow.block, z->supply, z->position, count, draws);
    z->position += count;
    for (size_t start = 0; start < count; start += RUN) {
        uint64_t missed = count - start >= RUN ? try_run(draws + start, RUN, out + start)
                                               : try_run(draws + start, count - start, out + start);
        for (; missed; missed &= missed - 1) {
            size_t i = start + (size_t)__builtin_ctzll(missed);
            out[i] = copysign(settle(&z->slow, draws[i]), out[i]);
        }
    }
}

void ziggurat_next(struct ziggurat *z, size_t count, double *out)
{
    count = supply_round_up(count);
    for (size_t done = 0; done < count; done += BLOCK_VALUES)
        fill(z, plan_least(count - done, BLOCK_VALUES), out + done);
}
