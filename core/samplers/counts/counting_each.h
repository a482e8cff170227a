/*
 * Counts whose parameters differ from value to value. The values are those that settle_sorted makes
 * with the law's `attempt`, but sooner: each algorithm runs in short passes, and the hat's
 * test is made roughly. What that cannot decide is left to `attempt`.
 */
#ifndef SAMPLERS_COUNTS_COUNTING_EACH_H
#define SAMPLERS_COUNTS_COUNTING_EACH_H

#include "samplers/counts/counting.h"

/* A number, and the most by which it can be wrong. A NaN in either decides nothing. */
struct rough {
    vf value, error;
};

/* Pass it by value, as a constant, so that its functions are inlined. */
struct counting_law {
    size_t used;         /* The number of its parameters. */
    attempt_fn *attempt; /* Its lanes all search, or none does. */
    vmask (*searches)(const vf x[]);
    vf (*log_mass_at_zero)(const vf x[]);
    vf (*rate)(const vf x[]);                     /* What `ratio` would work out again and again. */
    vf (*ratio)(const vf x[], vf rate, double k); /* mass(k + 1) / mass(k) */
    struct hat (*hat)(const vf x[]);
    struct rough (*excess)(const vf x[], vf k, vf level); /* ln(level / mass of k) */
};

/*
 * -ln(sqrt(2 pi k) P(k)) for a Poisson law, as in math/poisson_mass.h, but with no logarithm. The
 * series of atanh stops before v^11, and that of Stirling after its first term.
 */
SIMD_INLINE struct rough counting_rough_deviance(vf k, vf mean, vf excess)
{
    const double rounding = 1e-9; /* Far above that of this sum, and of the exact test. */
    vf both = 1 / (k * (k + mean)), v = excess * k * both, inverse = (k + mean) * both;
    vf s = v * v, s2 = s * s, cube = k * v * s;
    vf series = vf_fma(s2, vf_fma(s, vf_all(2.0 / 9), vf_all(2.0 / 7)),
                       vf_fma(s, vf_all(2.0 / 5), vf_all(2.0 / 3)));

    /* What is left out is below (2/11) k |v|^11 / (1 - v^2), and 1 / (360 k^3). */
    vf error = vf_abs(cube) * (s2 * s2) * (8.0 / 11) + inverse * inverse * (inverse * (1.0 / 360));
    return (struct rough){vf_fma(cube, series, vf_fma(v, excess, inverse * (1.0 / 12))),
                          vf_select(vf_less(s, vf_all(0.75)), error + rounding, vf_all(INFINITY))};
}

/* An impossible count is surely rejected. */
SIMD_INLINE struct rough counting_rule_out(struct rough excess, vmask impossible)
{
    return (struct rough){vf_select(impossible, vf_all(1), excess.value),
                          vf_select(impossible, vf_all(0), excess.error)};
}

/* counting_search for several vectors of values at once, so that they share one hard branch. */
SIMD_INLINE void counting_search_several(struct counting_law law, const struct operand *operands,
                                         const struct unsettled *open, size_t i,
                                         const uint64_t *draws, double *masses)
{
    enum { VECTORS = DRAW_BATCH / VLANES };
    vf x[VECTORS][OPERANDS_MOST], rate[VECTORS], mass[VECTORS], u[VECTORS];
    vu found[VECTORS];

#pragma GCC unroll 8
    for (size_t v = 0; v < VECTORS; v++) {
        operands_gather(operands, law.used,
                        unsettled_index(open, vu_load(open->pairs + i + v * VLANES)), x[v]);
        rate[v] = law.rate(x[v]);
        mass[v] = vf_load(masses + v * VLANES);
        u[v] = uniform_open(vu_load(draws + v * VLANES));
        found[v] = vu_all(0);
    }
    for (int k = 0; k < COUNTING_STEPS; k++) {
        vu any = vu_all(0);
#pragma GCC unroll 8
        for (size_t v = 0; v < VECTORS; v++) {
            u[v] -= mass[v];
            vu going = (vu)(u[v] > 0); /* -1 or 0 */
            found[v] -= going;
            any |= going;
            mass[v] *= law.ratio(x[v], rate[v], k);
        }
        if (!vm_any(vu_has_bit(any, 63)))
            break;
    }
#pragma GCC unroll 8
    for (size_t v = 0; v < VECTORS; v++)
        vf_store(masses + v * VLANES,
                 rejection_mark(vf_from_index(found[v]), vf_at_most(u[v], vf_all(0))));
}

/* `work` holds the logarithms of the masses at 0, then those masses, and then the counts. */
SIMD_INLINE void counting_search_round(struct counting_law law, const struct operand *operands,
                                       struct unsettled *open, const uint64_t *draws, double *work,
                                       double *out)
{
    const size_t padded = supply_round_up(open->count);

    for (size_t i = 0; i < padded; i += VLANES) {
        vf x[OPERANDS_MOST];
        operands_gather(operands, law.used, unsettled_index(open, vu_load(open->pairs + i)), x);
        vf_store(work + i, law.log_mass_at_zero(x));
    }
    for (size_t i = 0; i < padded; i += VLANES)
        vf_store(work + i, vf_exp(vf_load(work + i)));
    for (size_t i = 0; i < padded; i += DRAW_BATCH)
        counting_search_several(law, operands, open, i, draws + i, work + i);
    unsettled_serve(open, work, out);
}

/*
 * Serves every candidate, and leaves open those outside the squeeze. `ks` and `levels` come with
 * the pairs' draws in them.
 */
SIMD_INLINE void counting_squeeze_round(struct counting_law law, const struct operand *operands,
                                        struct unsettled *open, double *ks, double *levels,
                                        double *out)
{
    const size_t count = open->count;
    size_t left = 0;

    for (size_t i = 0; i < count; i += VLANES) {
        vu even = (vu)vf_load(ks + i), odd = (vu)vf_load(levels + i);
        vf x[OPERANDS_MOST], k;
        operands_gather(operands, law.used, unsettled_index(open, vu_load(open->pairs + i)), x);
        struct hat hat = law.hat(x);
        vmask sure = hat_squeeze(&hat, even, odd, &k);
        vf_store(ks + i, k);
        vf_store(levels + i, vf_select(sure, vf_all(0), hat_level(&hat, even, odd)));
    }
    for (size_t i = 0; i < count; i += VLANES) {
        vu pair = vu_load(open->pairs + i);
        vf k = vf_load(ks + i), level = vf_load(levels + i);
        vmask unsure = vf_less(vf_all(0), level) & vm_below(i, count);
        vf_scatter(out, unsettled_index(open, pair), k);
        vf_keep(ks + left, k, unsure);
        vf_keep(levels + left, level, unsure);
        left += vu_keep(open->pairs + left, pair, unsure);
    }
    open->count = left;
}

/* Leaves open the candidates that are surely rejected. Those too close to call go to `close`. */
SIMD_INLINE void counting_test_round(struct counting_law law, const struct operand *operands,
                                     struct unsettled *open, const double *ks, double *levels,
                                     struct unsettled *close)
{
    const size_t count = open->count;
    size_t left = 0;

    unsettled_pad(open);
    for (size_t i = 0; i < count; i += VLANES) {
        vf x[OPERANDS_MOST];
        operands_gather(operands, law.used, unsettled_index(open, vu_load(open->pairs + i)), x);
        struct rough excess = law.excess(x, vf_load(ks + i), vf_load(levels + i));
        vmask decided = vf_less(excess.error, vf_abs(excess.value));
        vf_store(levels + i, rejection_mark(excess.value, decided));
    }
    for (size_t i = 0; i < count; i += VLANES) {
        vu pair = vu_load(open->pairs + i);
        vf excess = vf_load(levels + i);
        vmask undecided = vm_not(rejection_accepted(excess)) & vm_below(i, count);
        if (vm_any(undecided))
            close->count += vu_keep(close->pairs + close->count, pair, undecided);
        left += vu_keep(open->pairs + left, pair + SETTLE_ROUND,
                        vf_less(vf_all(0), excess) & vm_below(i, count));
    }
    open->count = left;
}

SIMD_INLINE void counting_each(struct counting_law law, const struct operand *operands,
                               const struct block *block, unsigned supply, size_t first,
                               size_t count, double *out)
{
    struct unsettled lists[3], *small = &lists[0], *large = &lists[1], *close = &lists[2];
    SCRATCH(uint64_t, even);
    SCRATCH(uint64_t, odd);

    unsettled_sort(lists, operands, law.used, law.searches, first, count);
    unsettled_start(close, first, 0);
    if (small->count) {
        unsettled_draw(small, block, supply, even, odd);
        counting_search_round(law, operands, small, even, (double *)odd, out);
    }
    while (large->count) {
        unsettled_draw(large, block, supply, even, odd);
        counting_squeeze_round(law, operands, large, (double *)even, (double *)odd, out);
        counting_test_round(law, operands, large, (double *)even, (double *)odd, close);
    }
    for (size_t i = 0; i < 3; i++)
        settle_open(&lists[i], operands, law.used, law.attempt, block, supply, out);
}

#endif
