/*
 * Marsaglia and Tsang, "A simple method for generating gamma variables" (2000). With z Gaussian
 * and t = c z, the candidate d (1 + t)^3 is accepted when t > -1 and
 *
 *     ln U < R = 3d (ln(1 + t) - t + t^2/2 - t^3/3) = -3d * (integral of s^3 / (1 + s) from 0 to
 * t).
 *
 * This form of their test has no terms of size d that cancel. Note that 3d t^4 = (z t)^2 / 3.
 */
#include "samplers/continuous/gamma.h"

#include <string.h>

#include "kernel/logs.h"
#include "kernel/sparse.h"
#include "math/normal_quantile.h"
#include "samplers/continuous/gaussian_quantile.h"

enum { TEST_SUPPLY = ZIGGURAT_SUPPLIES, BOOST_SUPPLY };

/* Named as in the paper. */
struct core {
    vf d, c;
};

SIMD_INLINE struct core core_of(vf shape)
{
    vf d = shape + vf_select(vf_less(shape, vf_all(1)), vf_all(2.0 / 3), vf_all(-1.0 / 3));
    return (struct core){d, 1 / (3 * vf_sqrt(d))};
}

SIMD_INLINE vf candidate_of(vf d, vf t)
{
    vf root = 1 + t;
    return d * (root * root * root);
}

SIMD_INLINE vmask accepts(vf d, vf z, vf t, vf u)
{
    static const double series[] = {-1.0 / 12, 1.0 / 15, -1.0 / 18, 1.0 / 21,
                                    -1.0 / 24, 1.0 / 27, -1.0 / 30};
    vmask possible = vf_less(vf_all(-1), t);
    vf zt = z * t, near = zt * zt * POLYNOMIAL(series, t);
    vf far = 3 * d * (vf_log1p(vf_select(possible, t, -t)) - t * (1 - t * (0.5 - t * (1.0 / 3))));

    return possible & vf_less(vf_log(u), vf_select(vf_less(vf_abs(t), vf_all(0x1p-6)), near, far));
}

/* ln U < U - 1, and R >= -(z t)^2 / (12 min(1, 1 + t)). This leaves little but true rejections. */
SIMD_INLINE vmask is_sure(vf z, vf t, vu draw)
{
    vf zt = z * t;
    return vf_less(zt * zt, (12 - 12 * uniform_open(draw)) * vf_min(1 + t, vf_all(1)));
}

SIMD_INLINE vmask squeeze(struct core core, vf z, vu draw, vf *candidate)
{
    vf t = core.c * z;

    *candidate = candidate_of(core.d, t);
    return is_sure(z, t, draw);
}

/* The Gaussian is by inverse transform here, since an attempt has just one draw for it. */
vf gamma_core_attempt(const vf x[], vu even, vu odd)
{
    vf d = core_of(x[0]).d, z = vf_normal_quantile(uniform_open(even));
    vf t = z / (3 * vf_sqrt(d));

    return rejection_mark(candidate_of(d, t), accepts(d, z, t, uniform_open(odd)));
}

/* Makes each value's first candidate in short passes, and lists those that the squeeze doubts. */
static __attribute__((noinline)) void first_attempts(const double *shapes,
                                                     const struct block *block, unsigned supply,
                                                     size_t count, struct unsettled *open,
                                                     double *out)
{
    SCRATCH(uint64_t, even);
    SCRATCH(uint64_t, odd);

    supply_pairs(block, supply, open->first, count, even, odd);
    gaussian_quantiles_of(even, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf d = core_of(vf_load(shapes + i)).d, z = vf_load(out + i), t = z / (3 * vf_sqrt(d));
        vf_store(out + i, rejection_mark(candidate_of(d, t), is_sure(z, t, vu_load(odd + i))));
    }
    unsettled_list(open, out, count);
}

void gamma_cores_from_pairs(const double *shapes, const struct block *block, unsigned supply,
                            size_t count, double *out)
{
    struct unsettled open;

    for (size_t first = 0; first < count; first += BLOCK_VALUES) {
        unsettled_start(&open, first, 0);
        first_attempts(shapes + first, block, supply, least(count - first, BLOCK_VALUES), &open,
                       out + first);
        settle_open(&open, &(struct operand){shapes + first, SIZE_MAX}, 1, gamma_core_attempt,
                    block, supply, out + first);
    }
}

/* What is served of a core. Worked out beside the squeeze, its divisions overlap other work. */
typedef vf form_fn(vf shape, vf core);

SIMD_INLINE vf as_it_is(vf shape, vf core)
{
    (void)shape;
    return core;
}

SIMD_INLINE vf as_root(vf shape, vf core)
{
    return vf_sqrt(shape / core);
}

/* As rejection_sift, for so few doubts that bits list them sooner than packing does. */
SIMD_INLINE void sift(struct rejection *r, vf shape, struct core core, form_fn *form,
                      const double *gaussians, const uint64_t *draws, double *out)
{
    BATCH_SCRATCH(double, candidates);
    BATCH_SCRATCH(uint64_t, aside);
    struct sparse sure;
    vf x;

    /* A lone value need not wait for the tests of candidates that would follow it. */
    if (r->wanted == 1 && vm_bits(squeeze(core, vf_load(gaussians), vu_load(draws), &x)) & 1) {
        vf_store(out, form(shape, vf_all(x[0])));
        r->kept = 1;
        return;
    }
    for (size_t first = 0; first < r->batch; first += DRAW_BATCH) {
        unsigned bits = 0;
#pragma GCC unroll 8
        for (size_t lane = 0; lane < DRAW_BATCH; lane += VLANES) {
            size_t i = first + lane;
            bits |= vm_bits(squeeze(core, vf_load(gaussians + i), vu_load(draws + i), &x)) << lane;
            vf_store(candidates + i, form(shape, x));
        }
        sure.settled[first / DRAW_BATCH] = (uint16_t)bits;
    }
    size_t doubts = sparse_list(&sure, r->batch, 4, aside);
    /* Spare lanes repeat the last doubt, and so reach the same verdict. */
    if (doubts)
        vu_store(aside + doubts, vu_all(aside[doubts - 1]));
    for (size_t i = 0; i < doubts; i += VLANES) {
        vu index = vu_load(aside + i);
        vf z = vf_gather(gaussians, index), u = uniform_open(vu_gather(draws, index));
        vf_scatter(candidates, index,
                   rejection_mark(vf_gather(candidates, index), accepts(core.d, z, core.c * z, u)));
    }
    rejection_keep_marked(r, out, candidates);
}

SIMD_INLINE void in_order(vf shape, form_fn *form, const struct block *block, unsigned supply,
                          size_t count, double *out)
{
    BATCH_SCRATCH(double, gaussians);
    BATCH_SCRATCH(uint64_t, draws);
    struct core core = core_of(shape);
    struct ziggurat ziggurat;

    ziggurat_start(&ziggurat, block, supply);
    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        ziggurat_next(&ziggurat, r.batch, gaussians);
        supply_draws(block, supply + TEST_SUPPLY, r.first, r.batch, draws);
        sift(&r, shape, core, form, gaussians, draws, out);
    }
}

OWN_FRAME void cores_in_order(vf shape, const struct block *block, unsigned supply, size_t count,
                              double *out)
{
    in_order(shape, as_it_is, block, supply, count, out);
}

OWN_FRAME void roots_in_order(vf shape, const struct block *block, unsigned supply, size_t count,
                              double *out)
{
    in_order(shape, as_root, block, supply, count, out);
}

/* Tries candidate i for value i, and lists the few that are rejected for their second round. */
OWN_FRAME void first_round(struct operand shapes, const struct block *block, unsigned supply,
                           size_t count, struct unsettled *open, double *out)
{
    SCRATCH(double, gaussians);
    SCRATCH(uint64_t, draws);
    SCRATCH(double, tested);
    struct core core = core_of(operand_load(shapes, 0));

    ziggurat_fill(block, supply, count, gaussians);
    supply_draws(block, supply + TEST_SUPPLY, 0, count, draws);
    unsettled_start(open, 0, 0);
    for (size_t i = 0; i < count; i += VLANES) {
        vf candidate;
        if (operand_varies(shapes))
            core = core_of(operand_load(shapes, i));
        vmask sure = squeeze(core, vf_load(gaussians + i), vu_load(draws + i), &candidate);
        vf_store(out + i, rejection_mark(candidate, sure));
    }
    unsettled_list(open, out, count);
    unsettled_pad(open);
    for (size_t i = 0; i < open->count; i += VLANES) {
        vu index = vu_load(open->pairs + i);
        vf z = vf_gather(gaussians, index);
        core = core_of(operand_gather(shapes, index));
        vmask accepted = accepts(core.d, z, core.c * z, uniform_open(vu_gather(draws, index)));
        vf_store(tested + i, rejection_mark(candidate_of(core.d, core.c * z), accepted));
    }
    unsettled_serve(open, tested, out);
}

OWN_FRAME void later_rounds(struct operand shapes, const struct block *block, unsigned supply,
                            struct unsettled *open, double *out)
{
    settle_open(open, &shapes, 1, gamma_core_attempt, block, supply + TEST_SUPPLY, out);
}

void gamma_cores(struct operand shapes, const struct block *block, unsigned supply, size_t count,
                 double *out)
{
    struct unsettled open;

    if (!block->operands->each) {
        cores_in_order(operand_load(shapes, 0), block, supply, count, out);
        return;
    }
    first_round(shapes, block, supply, count, &open, out);
    later_rounds(shapes, block, supply, &open, out);
}

void gamma_roots(struct operand shapes, const struct block *block, unsigned supply, size_t count,
                 double *out)
{
    if (!block->operands->each) {
        roots_in_order(operand_load(shapes, 0), block, supply, count, out);
        return;
    }
    gamma_cores(shapes, block, supply, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, as_root(operand_load(shapes, i), vf_load(out + i)));
}

void gamma_boosts(struct operand shapes, struct operand units, const struct block *block,
                  unsigned supply, size_t count, double *out)
{
    vf weight = operand_load(units, 0) / operand_load(shapes, 0);

    if (!gamma_is_boosted(shapes, count)) {
        memset(out, 0, supply_round_up(count) * sizeof *out);
        return;
    }
    supply_draws(block, supply + BOOST_SUPPLY, 0, count, (uint64_t *)out);
    logs_of((uint64_t *)out, count, uniform_open, 1, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf shape = operand_load(shapes, i);
        if (operand_varies(shapes) || operand_varies(units))
            weight = operand_load(units, i) / shape;
        vf boost = weight * vf_load(out + i);
        vf_store(out + i, vf_select(vf_less(shape, vf_all(1)), boost, vf_all(0)));
    }
}

static void boost_all(struct operand shapes, const struct block *block, unsigned supply,
                      size_t count, double *values)
{
    SCRATCH(double, logs);

    gamma_boosts(shapes, OPERAND_OF(1), block, supply, count, logs);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(values + i, vf_times_exp(vf_load(values + i), vf_load(logs + i)));
}

/* The same for a list, which often has few shapes below 1. Draw i is a half of pair i / 2. */
static void boost_some(struct operand shapes, const struct block *block, unsigned supply,
                       size_t count, double *values)
{
    SCRATCH(uint64_t, indices);
    SCRATCH(uint64_t, which);
    SCRATCH(uint64_t, even);
    SCRATCH(uint64_t, odd);
    double *work = (double *)even;
    size_t boosted = 0;

    for (size_t i = 0; i < count; i += VLANES)
        boosted += vu_keep(indices + boosted, vu_lane_numbers() + i,
                           vf_less(operand_load(shapes, i), vf_all(1)) & vm_below(i, count));
    const size_t padded = supply_round_up(boosted);
    if (!padded)
        return;
    /* Spare lanes repeat the last value. */
    for (size_t i = 0; i < DRAW_BATCH; i += VLANES)
        vu_store(indices + boosted + i, vu_all(indices[boosted - 1]));
    for (size_t i = 0; i < padded; i += VLANES)
        vu_store(which + i, vu_load(indices + i) / 2);
    supply_pairs_at(block, supply + BOOST_SUPPLY, which, boosted, even, odd);
    for (size_t i = 0; i < boosted; i += VLANES) {
        vu index = vu_load(indices + i);
        vu draw = vu_select(vu_has_bit(index, 0), vu_load(odd + i), vu_load(even + i));
        vf_store(work + i, 1 / operand_gather(shapes, index) * vf_log(uniform_open(draw)));
    }
    for (size_t i = 0; i < boosted; i += VLANES)
        vf_store(work + i,
                 vf_times_exp(vf_gather(values, vu_load(indices + i)), vf_load(work + i)));
    for (size_t i = 0; i < boosted; i += VLANES)
        vf_scatter(values, vu_load(indices + i), vf_load(work + i));
}

static bool is_one(struct operand operand)
{
    return !operand_varies(operand) && operand.values[0] == 1;
}

void gamma_fill(struct operand shapes, struct operand scales, struct operand rates,
                const struct block *block, unsigned supply, size_t count, double *out)
{
    gamma_cores(shapes, block, supply, count, out);
    if (!is_one(scales))
        for (size_t i = 0; i < count; i += VLANES)
            vf_store(out + i, vf_load(out + i) * operand_load(scales, i));
    if (!is_one(rates))
        for (size_t i = 0; i < count; i += VLANES)
            vf_store(out + i, vf_load(out + i) / operand_load(rates, i));
    if (operand_varies(shapes))
        boost_some(shapes, block, supply, count, out);
    else if (gamma_is_boosted(shapes, count))
        boost_all(shapes, block, supply, count, out);
}
