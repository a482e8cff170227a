/*
 * Marsaglia and Tsang, "A simple method for generating gamma variables" (2000). With z Gaussian
 * and t = c z, the candidate d (1 + t)^3 is accepted when t > -1 and
 *
 *     ln U < R = 3d (ln(1 + t) - t + t^2/2 - t^3/3) = -3d * (integral of s^3 / (1 + s) from 0 to
 * t).
 *
 * This form of their test has no terms of size d that cancel. Note that 3d t^4 = (z t)^2 / 3.
 */
#include "sampling/gamma.h"

#include <string.h>

#include "math/normal_quantile.h"

enum { TEST_SUPPLY = ZIGGURAT_SUPPLIES, BOOST_SUPPLY };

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
SIMD_INLINE vmask squeeze(const void *state, vu z, vu draw, vf *candidate)
{
    const struct gamma *gamma = state;
    vf t = gamma->c * (vf)z, zt = (vf)z * t;

    *candidate = candidate_of(vf_all(gamma->d), t);
    return vf_less(zt * zt, (12 - 12 * uniform_open(draw)) * vf_min(1 + t, vf_all(1)));
}

SIMD_INLINE vmask test(const void *state, vu z, vu draw, vf candidate)
{
    const struct gamma *gamma = state;
    (void)candidate;
    return accepts(vf_all(gamma->d), (vf)z, gamma->c * (vf)z, uniform_open(draw));
}

void gamma_cores(const struct gamma *gamma, const struct block *block, unsigned supply,
                 size_t count, double *out)
{
    BATCH_SCRATCH(double, gaussians);
    BATCH_SCRATCH(uint64_t, draws);
    struct gamma local = *gamma;
    struct ziggurat ziggurat;

    ziggurat_start(&ziggurat, block, supply);
    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        ziggurat_next(&ziggurat, r.batch, gaussians);
        supply_draws(block, supply + TEST_SUPPLY, r.first, r.batch, draws);
        rejection_sift(&r, out, &local, gaussians, draws, squeeze, test);
    }
}

void gamma_boosts(const struct gamma *gamma, const struct block *block, unsigned supply,
                  size_t count, double weight, double *out)
{
    SCRATCH(uint64_t, draws);

    if (!gamma_is_boosted(gamma)) {
        memset(out, 0, supply_round_up(count) * sizeof *out);
        return;
    }
    supply_draws(block, supply + BOOST_SUPPLY, 0, count, draws);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, weight * vf_log(uniform_open(vu_load(draws + i))));
}

void gamma_fill(const struct gamma *gamma, double scale, double rate, const struct block *block,
                unsigned supply, size_t count, double *out)
{
    SCRATCH(double, logs);

    gamma_cores(gamma, block, supply, count, out);
    if (scale != 1 || rate != 1)
        for (size_t i = 0; i < count; i += VLANES)
            vf_store(out + i, vf_load(out + i) * scale / rate);
    if (!gamma_is_boosted(gamma))
        return;
    gamma_boosts(gamma, block, supply, count, 1 / gamma->shape, logs);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_times_exp(vf_load(out + i), vf_load(logs + i)));
}

/* The Gaussian is by inverse transform here, since an attempt has just one draw for it. */
vf gamma_core_attempt(const vf parameters[SETTLE_PARAMETERS], vu even, vu odd)
{
    vf shape = parameters[0], z = vf_normal_quantile(uniform_open(even));
    vf d = shape + vf_select(vf_less(shape, vf_all(1)), vf_all(2.0 / 3), vf_all(-1.0 / 3));
    vf t = z / (3 * vf_sqrt(d));

    return rejection_mark(candidate_of(d, t), accepts(d, z, t, uniform_open(odd)));
}
