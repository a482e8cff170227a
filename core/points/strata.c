/* Uniform draws fill buckets evenly, so ranking them takes linear time. */
#include "points/strata.h"

#include <inttypes.h>
#include <string.h>

enum {
    BUCKET_BITS = 3, /* A bucket holds at most 2^this draws, on average. */
    DRAWS_A_CHECK = 1 << 15,
};

variate_status strata_check(const struct setup *setup, uint64_t points, double dimensions)
{
    if (!points)
        return error_set(setup->error, VARIATE_INVALID, "points",
                         "sampling=latin needs points, the size of the design, from 1 on");
    if ((double)points * dimensions <= (double)STRATA_MOST)
        return VARIATE_OK;
    return error_set(setup->error, VARIATE_INVALID, "points",
                     "a design of %" PRIu64 " points in %.0f dimension%s is too large: "
                     "sampling=latin makes it whole, and allows 2^30 points times dimensions",
                     points, dimensions, dimensions == 1 ? "" : "s");
}

variate_status strata_start(struct setup *setup, size_t points, struct strata_sorter *sorter)
{
    *sorter = (struct strata_sorter){.points = points, .bits = 1};
    while (points > (size_t)1 << (sorter->bits + BUCKET_BITS))
        sorter->bits++;
    sorter->sorted = setup_allocate(setup, points + ((size_t)1 << (sorter->bits - 1)));
    if (!sorter->sorted)
        return VARIATE_NO_MEMORY;
    sorter->ends = (uint32_t *)(sorter->sorted + points + BLOCK_SLACK);
    return VARIATE_OK;
}

static variate_status count_work(const struct setup *setup, struct strata_sorter *sorter,
                                 size_t draws)
{
    if ((sorter->work += draws) < DRAWS_A_CHECK)
        return VARIATE_OK;
    sorter->work = 0;
    return setup_go_on(setup);
}

/*
 * The first pass counts, and the second fills. An entry is the rest of its draw's 52 bits, and then
 * its point, so that equal uniforms are ranked by point.
 */
static variate_status fill_buckets(const struct setup *setup, struct strata_sorter *sorter,
                                   strata_draws_fn *draws, const void *context, bool counted)
{
    const unsigned bits = sorter->bits;
    uint32_t *ends = sorter->ends;
    uint64_t *sorted = sorter->sorted;
    SCRATCH(uint64_t, room);

    for (size_t first = 0; first < sorter->points; first += BLOCK_VALUES) {
        size_t count = least(sorter->points - first, BLOCK_VALUES);
        const uint64_t *next = draws(context, first, count, room);

        for (size_t i = 0; i < count && !counted; i++)
            ends[next[i] >> (64 - bits)]++;
        for (size_t i = 0; i < count && counted; i++)
            sorted[ends[next[i] >> (64 - bits)]++] = next[i] >> 12 << (12 + bits) | (first + i);
        TRY(count_work(setup, sorter, count));
    }
    return VARIATE_OK;
}

/* How many of `count` entries are below `entry`. The lanes past them are dropped, with no branch.
 */
SIMD_INLINE uint32_t count_below(const uint64_t *entries, size_t count, uint64_t entry)
{
    uint32_t below = 0;

    for (size_t i = 0; i < count; i += WIDEST_VECTOR) {
        unsigned lanes = 0;
#pragma GCC unroll 4
        for (size_t v = 0; v < WIDEST_VECTOR; v += VLANES)
            lanes |= vm_bits(vu_less(vu_load(entries + i + v), vu_all(entry))) << v;
        below +=
            (uint32_t)__builtin_popcount(lanes & ((1U << least(count - i, WIDEST_VECTOR)) - 1));
    }
    return below;
}

variate_status strata_rank(const struct setup *setup, struct strata_sorter *sorter,
                           strata_draws_fn *draws, const void *context, uint32_t *ranks,
                           size_t stride)
{
    const size_t buckets = (size_t)1 << sorter->bits, point_mask = (buckets << BUCKET_BITS) - 1;
    uint32_t *ends = memset(sorter->ends, 0, buckets * sizeof *ends), start = 0;

    TRY(fill_buckets(setup, sorter, draws, context, false));
    for (size_t b = 0; b < buckets; b++) {
        uint32_t size = ends[b];
        ends[b] = start;
        start += size;
    }
    TRY(fill_buckets(setup, sorter, draws, context, true));
    start = 0;
    for (size_t b = 0; b < buckets; start = ends[b++]) {
        const uint64_t *entries = sorter->sorted + start;
        size_t size = ends[b] - start;

        for (size_t i = 0; i < size; i++)
            ranks[(entries[i] & point_mask) * stride] =
                start + count_below(entries, size, entries[i]);
        TRY(count_work(setup, sorter, size));
    }
    return VARIATE_OK;
}
