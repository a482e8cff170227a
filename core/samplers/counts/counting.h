/*
 * What the Poisson, binomial and hypergeometric samplers share. Below a mean of COUNTING_SWITCH
 * each searches its CDF upwards from 0, and from there on each uses rejection. Nothing is
 * tabulated, so set-up is cheap and each lane may have parameters of its own.
 */
#ifndef SAMPLERS_COUNTS_COUNTING_H
#define SAMPLERS_COUNTS_COUNTING_H

#include "kernel/settle.h"
#include "math/exp.h"
#include "math/poisson_mass.h"

/* The hats below hold from this mean on. */
#define COUNTING_SWITCH 10.0

/* Only rounding can carry a search this far, where less than 1e-29 is left. It is then rejected. */
enum { COUNTING_STEPS = 64 };

/* mass(k + 1) / mass(k) */
typedef vf counting_ratio_fn(const void *law, double k);

/* The least k whose CDF reaches u, given the mass at 0. Marked as by rejection_mark. */
SIMD_INLINE vf counting_search(const void *law, vf u, vf mass, counting_ratio_fn *ratio)
{
    vf found = vf_all(0);
    vmask going;

    for (int k = 0; k < COUNTING_STEPS; k++) {
        u -= mass;
        going = vf_less(vf_all(0), u);
        if (!vm_any(going))
            return found;
        found = vf_select(going, vf_all(k + 1), found);
        mass *= ratio(law, k);
    }
    return rejection_mark(found, vm_not(going));
}

/* The same search for a batch of draws at once, which mispredicts only one branch for them all. */
SIMD_INLINE void counting_search_batch(const double *masses, const uint64_t *draws,
                                       struct rejection *r, double *out)
{
    enum { VECTORS = DRAW_BATCH / VLANES };
    vf u[VECTORS], found[VECTORS] = {0}, next = vf_all(1);

#pragma GCC unroll 8
    for (size_t v = 0; v < VECTORS; v++)
        u[v] = uniform_open(vu_load(draws + v * VLANES));
    for (int k = 0; k < COUNTING_STEPS; k++, next += 1) {
        vmask any = {0};
#pragma GCC unroll 8
        for (size_t v = 0; v < VECTORS; v++) {
            u[v] -= masses[k];
            vmask going = vf_less(vf_all(0), u[v]);
            found[v] = vf_select(going, next, found[v]);
            any |= going;
        }
        if (!vm_any(any))
            break;
    }
#pragma GCC unroll 8
    for (size_t v = 0; v < VECTORS; v++)
        rejection_keep(r, out, found[v], vf_at_most(u[v], vf_all(0)));
}

/* A sampler that searches with draw j of supply 0 for candidate j. All lanes have the same law. */
SIMD_INLINE void counting_search_fill(const void *law, vf mass, counting_ratio_fn *ratio,
                                      const struct block *block, size_t count, double *out)
{
    BATCH_SCRATCH(uint64_t, draws);
    double masses[COUNTING_STEPS];

    /* A lone value needs the masses only as far as its own. */
    if (count == 1) {
        supply_draws(block, 0, 0, 1, draws);
        vf found = counting_search(law, uniform_open(vu_all(draws[0])), mass, ratio);
        vf_store(out, found);
        if (vm_any(rejection_accepted(found)))
            return;
    }
    for (int k = 0; k < COUNTING_STEPS; k++) {
        masses[k] = mass[0];
        mass *= ratio(law, k);
    }
    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        supply_draws(block, 0, r.first, r.batch, draws);
        for (size_t i = 0; i < r.batch; i += DRAW_BATCH)
            counting_search_batch(masses, draws + i, &r, out);
    }
}

/*
 * Hormann's transformed rejection (1993). U on (-1/2, 1/2), with s = 1/2 - |U|, proposes
 * k = floor((2a / s + b) U + centre), which is accepted if V height / (a / s^2 + b) is at most its
 * mass. The centre is kept in two parts, so that no fraction is lost near 2^53.
 */
struct hat {
    vf a, b, whole, fraction, height;
    vf sure; /* Where s >= HAT_CORE, any V up to this is accepted. */
};

#define HAT_CORE 0.07

/* Hormann's constants were fitted to four digits, and fall short at some means; this covers it. */
#define HAT_MARGIN 1.01

SIMD_INLINE void hat_centre(struct hat *hat, vf mean, double shift)
{
    hat->whole = vf_floor(mean);
    hat->fraction = mean - hat->whole + shift;
}

/* The candidate, and whether it is accepted without its mass. */
SIMD_INLINE vmask hat_squeeze(const void *state, vu even, vu odd, vf *candidate)
{
    const struct hat *hat = state;
    vf u = uniform_centred(even), s = 0.5 - vf_abs(u);

    *candidate = hat->whole + vf_floor((2 * hat->a / s + hat->b) * u + hat->fraction);
    return vf_at_most(vf_all(HAT_CORE), s) & vf_at_most(uniform_open(odd), hat->sure);
}

/* What the candidate's mass must reach. */
SIMD_INLINE vf hat_level(const struct hat *hat, vu even, vu odd)
{
    vf s = 0.5 - vf_abs(uniform_centred(even)), square = s * s;
    return uniform_open(odd) * hat->height * square / (hat->a + hat->b * square);
}

SIMD_INLINE vmask hat_accepts(const struct hat *hat, vu even, vu odd, vf log_mass)
{
    return vf_at_most(vf_log(hat_level(hat, even, odd)), log_mass);
}

/* `law` starts with its hat, and `test` is the full test of a candidate. */
typedef vmask hat_test_fn(const void *law, vu even, vu odd, vf candidate);

SIMD_INLINE vf hat_attempt(const void *law, vu even, vu odd, hat_test_fn *test)
{
    vf candidate;
    hat_squeeze(law, even, odd, &candidate);
    return rejection_mark(candidate, test(law, even, odd, candidate));
}

/* A sampler that takes pair j of supply 0 for candidate j. */
SIMD_INLINE void hat_fill(const void *law, const struct block *block, size_t count, double *out,
                          hat_test_fn *test)
{
    BATCH_SCRATCH(uint64_t, even);
    BATCH_SCRATCH(uint64_t, odd);

    for (struct rejection r = rejection_start(count); rejection_next(&r);) {
        supply_pairs(block, 0, r.first, r.batch, even, odd);
        rejection_sift(&r, out, law, even, odd, hat_squeeze, test);
    }
}

/* The uniform for the lanes that search; the others get 0, which ends their search at once. */
SIMD_INLINE vf counting_uniform(vmask searching, vu draw)
{
    return vf_select(searching, uniform_open(draw), vf_all(0));
}

#endif
