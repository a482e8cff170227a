/*
 * Rejection sampling where each position has parameters of its own, so that a rejected candidate
 * cannot be replaced by the next one. Attempt r at position i reads pair r * 2^20 + i of one
 * supply; the positions that are still open are packed together after each round.
 */
#ifndef KERNEL_SETTLE_H
#define KERNEL_SETTLE_H

#include "kernel/entries.h"
#include "kernel/rejection.h"

enum { SETTLE_ROUND = 1 << 20 };
_Static_assert((int)LAW_MAX_LENGTH <= SETTLE_ROUND, "rounds do not share pairs");

/* A candidate for each lane's parameters, marked as by rejection_mark. */
typedef vf attempt_fn(const vf x[], vu even, vu odd);

/* The values that are still open. Value i has position first + i, and pair first + i at first. */
struct unsettled {
    size_t first, count;
    SCRATCH(uint64_t, pairs); /* The one that each reads next. */
};

/* The lanes of i, i + 1, ... that are below `count`. */
SIMD_INLINE vmask vm_below(size_t i, size_t count)
{
    return vu_less(vu_lane_numbers() + i, vu_all(count));
}

/*
 * Lists those of `count` values that are marked as rejected. Here and elsewhere, packing is a pass
 * of its own: on some machines a load waits for the address of every store before it.
 */
SIMD_INLINE void unsettled_list(struct unsettled *open, const double *marked, size_t count)
{
    const size_t first = open->first;
    size_t listed = 0;

    for (size_t i = 0; i < count; i += VLANES)
        listed += vu_keep(open->pairs + listed, vu_lane_numbers() + (first + i),
                          vm_not(rejection_accepted(vf_load(marked + i))) & vm_below(i, count));
    open->count = listed;
}

/* Lists the values for whose parameters `branches` holds in sides[0], and the rest in sides[1]. */
SIMD_INLINE void unsettled_sort(struct unsettled sides[2], const struct operand *operands,
                                size_t used, vmask branches(const vf x[]), size_t first,
                                size_t count)
{
    size_t yes = 0, no = 0;

    for (size_t i = 0; i < count; i += VLANES) {
        vu pairs = vu_lane_numbers() + (first + i);
        vf x[OPERANDS_MOST];
        operands_load(operands, used, i, x);
        vmask taken = branches(x);
        yes += vu_keep(sides[0].pairs + yes, pairs, taken & vm_below(i, count));
        no += vu_keep(sides[1].pairs + no, pairs, vm_not(taken) & vm_below(i, count));
    }
    sides[0].first = sides[1].first = first;
    sides[0].count = yes;
    sides[1].count = no;
}

SIMD_INLINE void unsettled_start(struct unsettled *open, size_t first, size_t count)
{
    open->first = first;
    open->count = count;
    for (size_t i = 0; i < count; i += VLANES)
        vu_store(open->pairs + i, vu_lane_numbers() + (first + i));
}

/* Which values these pairs belong to. */
SIMD_INLINE vu unsettled_index(const struct unsettled *open, vu pairs)
{
    return pairs % SETTLE_ROUND - open->first;
}

/* Spare lanes repeat the last open value, and so reach the same verdict. */
SIMD_INLINE void unsettled_pad(struct unsettled *open)
{
    for (size_t i = 0; open->count && i < DRAW_BATCH; i += VLANES)
        vu_store(open->pairs + open->count + i, vu_all(open->pairs[open->count - 1]));
}

/* The pair that each open value reads next. */
SIMD_INLINE void unsettled_draw(struct unsettled *open, const struct block *block, unsigned supply,
                                uint64_t *even, uint64_t *odd)
{
    unsettled_pad(open);
    supply_pairs_at(block, supply, open->pairs, open->count, even, odd);
}

/* Serves the open values' candidates, and moves those marked as rejected on to their next round. */
SIMD_INLINE void unsettled_serve(struct unsettled *open, const double *marked, double *out)
{
    const size_t count = open->count;
    size_t left = 0;

    for (size_t i = 0; i < count; i += VLANES) {
        vu pair = vu_load(open->pairs + i);
        vf candidate = vf_load(marked + i);
        vf_scatter(out, unsettled_index(open, pair), candidate);
        left += vu_keep(open->pairs + left, pair + SETTLE_ROUND,
                        vm_not(rejection_accepted(candidate)) & vm_below(i, count));
    }
    open->count = left;
}

/* Writes the open values, and no others. `attempt` gets the first `used` operands. */
SIMD_INLINE void settle_open(struct unsettled *open, const struct operand *operands, size_t used,
                             attempt_fn *attempt, const struct block *block, unsigned supply,
                             double *out)
{
    SCRATCH(uint64_t, even);
    SCRATCH(uint64_t, odd);

    for (size_t count; (count = open->count);) {
        unsettled_draw(open, block, supply, even, odd);
        for (size_t i = 0; i < count; i += VLANES) {
            vu index = unsettled_index(open, vu_load(open->pairs + i));
            vf x[OPERANDS_MOST];
            operands_gather(operands, used, index, x);
            vu_store(even + i, (vu)attempt(x, vu_load(even + i), vu_load(odd + i)));
        }
        unsettled_serve(open, (double *)even, out);
    }
}

/* All `count` values of a block. */
SIMD_INLINE void settle_all(const struct operand *operands, size_t used, attempt_fn *attempt,
                            const struct block *block, unsigned supply, size_t count, double *out)
{
    struct unsettled open;

    unsettled_start(&open, 0, count);
    settle_open(&open, operands, used, attempt, block, supply, out);
}

/* The same from position `first`, for an attempt with two branches: each vector takes only one. */
SIMD_INLINE void settle_sorted(const struct operand *operands, size_t used, attempt_fn *attempt,
                               vmask branches(const vf x[]), const struct block *block,
                               unsigned supply, size_t first, size_t count, double *out)
{
    struct unsettled sides[2];

    unsettled_sort(sides, operands, used, branches, first, count);
    for (size_t side = 0; side < 2; side++)
        settle_open(&sides[side], operands, used, attempt, block, supply, out);
}

/*
 * A sampler for both methods of a law that rejects from pairs: candidates in order, or `each`.
 * type law_of(const vf x[]) works out what vf attempt(const void *law, vu even, vu odd) needs.
 */
#define SETTLE_SAMPLER(name, type, law_of, attempt)                                                \
    SIMD_INLINE vf own_attempt(const vf x[], vu even, vu odd)                                      \
    {                                                                                              \
        type law = law_of(x);                                                                      \
        return attempt(&law, even, odd);                                                           \
    }                                                                                              \
    static void name(const void *state, const struct block *block, size_t count, double *out)      \
    {                                                                                              \
        vf x[OPERANDS_MOST];                                                                       \
        (void)state;                                                                               \
        entries_load(block->operands, 0, x);                                                       \
        type law = law_of(x);                                                                      \
        if (block->operands->each)                                                                 \
            settle_all(block->operands->of, OPERANDS_MOST, own_attempt, block, 0, count, out);     \
        else                                                                                       \
            rejection_from_pairs(&law, block, count, out, attempt);                                \
    }

#endif
