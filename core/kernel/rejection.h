/*
 * Rejection sampling with fixed parameters. Candidate j is made from the j-th draw or pair of its
 * supplies, and accepted candidates are kept in order, so the batches leave no trace:
 *
 *     for (struct rejection r = rejection_start(count); rejection_next(&r);) {
 *         supply_draws(block, 0, r.first, r.batch, draws);
 *         for (size_t i = 0; i < r.batch; i += VLANES)
 *             rejection_keep(&r, out, candidate, accepted);
 *     }
 */
#ifndef KERNEL_REJECTION_H
#define KERNEL_REJECTION_H

#include <math.h>

#include "kernel/supply.h"

enum { REJECTION_BATCH = 512 };

/* A working array for one batch. */
#define BATCH_SCRATCH(type, name) _Alignas(64) type name[REJECTION_BATCH + BLOCK_SLACK]

struct rejection {
    size_t wanted, kept;
    size_t first, batch; /* The candidates to make now. */
};

static inline struct rejection rejection_start(size_t wanted)
{
    return (struct rejection){.wanted = wanted};
}

/* A batch is about the number still wanted, so that `out` is passed by less than BLOCK_SLACK. */
static inline bool rejection_next(struct rejection *r)
{
    if (r->kept >= r->wanted)
        return false;
    r->first += r->batch;
    r->batch = least(supply_round_up(r->wanted - r->kept), REJECTION_BATCH);
    return true;
}

SIMD_INLINE void rejection_keep(struct rejection *r, double *out, vf candidate, vmask accepted)
{
    r->kept += vf_keep(out + r->kept, candidate, accepted);
}

/* Where a candidate and its verdict travel together, NaN stands for a rejected one. */
SIMD_INLINE vf rejection_mark(vf candidate, vmask accepted)
{
    return vf_select(accepted, candidate, vf_all(NAN));
}

SIMD_INLINE vmask rejection_accepted(vf marked)
{
    return vf_at_most(marked, marked);
}

/*
 * Keeps the accepted ones of a batch. This is a pass of its own because a CPU may hold back all
 * later loads until it knows where a store goes, and then no two attempts would overlap.
 */
SIMD_INLINE void rejection_keep_marked(struct rejection *r, double *out, const double *marked)
{
    for (size_t i = 0; i < r->batch; i += DRAW_BATCH) {
        vf x[DRAW_BATCH / VLANES];
#pragma GCC unroll 8
        for (size_t v = 0; v < DRAW_BATCH / VLANES; v++)
            x[v] = vf_load(marked + i + v * VLANES);
#pragma GCC unroll 8
        for (size_t v = 0; v < DRAW_BATCH / VLANES; v++)
            rejection_keep(r, out, x[v], rejection_accepted(x[v]));
    }
}

/* The common case: candidate j is a function of pair j of supply 0, marked by `attempt`. */
SIMD_INLINE void rejection_from_pairs(const void *state, const struct block *block, size_t count,
                                      double *out, vf attempt(const void *state, vu even, vu odd))
{
    BATCH_SCRATCH(uint64_t, even);
    BATCH_SCRATCH(uint64_t, odd);

    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        supply_pairs(block, 0, r.first, r.batch, even, odd);
        for (size_t i = 0; i < r.batch; i += VLANES)
            vu_store(even + i, (vu)attempt(state, vu_load(even + i), vu_load(odd + i)));
        rejection_keep_marked(&r, out, (const double *)even);
    }
}

/*
 * Where a cheap squeeze accepts most candidates, the others are set aside, so that the full test
 * runs on full vectors. `squeeze` gives the candidate for inputs a and b and whether it is sure;
 * `test` judges a candidate that was not. The accepted ones are kept.
 */
SIMD_INLINE void rejection_sift(struct rejection *r, double *out, const void *state, const void *a,
                                const void *b,
                                vmask squeeze(const void *state, vu a, vu b, vf *candidate),
                                vmask test(const void *state, vu a, vu b, vf candidate))
{
    BATCH_SCRATCH(double, candidates);
    BATCH_SCRATCH(uint64_t, aside);
    vmask sures[REJECTION_BATCH / VLANES];
    size_t doubts = 0;

    /* A lone value need not wait for the tests of candidates that would follow it. */
    if (r->wanted == 1) {
        vf first;
        if (vm_bits(squeeze(state, vu_load(a), vu_load(b), &first)) & 1) {
            vf_store(out, vf_all(first[0]));
            r->kept = 1;
            return;
        }
    }
    for (size_t i = 0; i < r->batch; i += VLANES) {
        vf candidate;
        vmask sure = squeeze(state, vu_load((const uint64_t *)a + i),
                             vu_load((const uint64_t *)b + i), &candidate);
        vf_store(candidates + i, candidate);
        sures[i / VLANES] = sure;
    }
    for (size_t i = 0; i < r->batch; i += VLANES)
        doubts += vu_keep(aside + doubts, vu_lane_numbers() + i, vm_not(sures[i / VLANES]));
    /* Spare lanes repeat the last doubt, and so reach the same verdict. */
    if (doubts)
        vu_store(aside + doubts, vu_all(aside[doubts - 1]));
    for (size_t i = 0; i < doubts; i += VLANES) {
        vu index = vu_load(aside + i);
        vf candidate = vf_gather(candidates, index);
        vmask accepted = test(state, vu_gather(a, index), vu_gather(b, index), candidate);
        vf_scatter(candidates, index, rejection_mark(candidate, accepted));
    }
    rejection_keep_marked(r, out, candidates);
}

#endif
