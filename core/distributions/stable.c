/*
 * The stable laws: Chambers, Mallows and Stuck, "A method for simulating stable random variables"
 * (1976). Let V be uniform on (-pi/2, pi/2) and W exponential. With e = 1 - alpha and
 * zeta = beta tan(pi alpha / 2), the standard value of Nolan's form S1 is
 *
 *     (A + zeta B) P,    A = sin(alpha V) / cos V,    B = cos(alpha V) / cos V,
 *                        P = ((cos eV + zeta sin eV) / (W cos V))^(e / alpha).
 *
 * Form S0 is that less zeta, which has a pole at alpha = 1. As A P + zeta ((B - 1) P + (P - 1)) it
 * has no terms that cancel, so a tiny e gives the limit there.
 */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"
#include "math/elementary.h"
#include "math/trig.h"
#include "samplers/continuous/exponential.h"

enum { LOC, SPREAD, ALPHA, BETA, FORM };

#define TINY_E 0x1p-100

SIMD_INLINE vmask is_one(vf alpha)
{
    return vf_at_most(vf_abs(1 - alpha), vf_all(0));
}

SIMD_INLINE vf e_of(vf alpha)
{
    return vf_select(is_one(alpha), vf_all(TINY_E), 1 - alpha);
}

SIMD_INLINE vf zeta_of(const vf x[])
{
    return x[BETA] / vf_tan_pi(e_of(x[ALPHA]) / 2);
}

/* At alpha = 1, S1 is S0 plus this, in units of the scale. */
SIMD_INLINE vf shift_of(const vf x[])
{
    return M_2_PI * x[BETA] * elementary_log(vf_max(x[SPREAD], vf_all(DBL_TRUE_MIN)));
}

/* Of up to one quarter turn either way. The cosine stays accurate where it nears 0. */
SIMD_INLINE void sincos_of(vf quarters, vf *sine, vf *cosine)
{
    vf size = vf_abs(quarters), s, c;
    vmask steep = vf_less(vf_all(0.5), size);

    vf_sincos_quarter(vf_select(steep, 1 - size, size), &s, &c);
    *sine = vf_flip(vf_select(steep, c, s), (vu)quarters);
    *cosine = vf_select(steep, s, c);
}

SIMD_INLINE vf standard(vf alpha, vf zeta, vf shift, bool s1, vu angle, vu wait)
{
    vf e = e_of(alpha), v = 2 * uniform_centred(angle), sin_v, cos_v, s, c;

    sincos_of(v, &sin_v, &cos_v);
    sincos_of(e * v, &s, &c);
    vf tan_v = sin_v / cos_v, a = tan_v * c - s, b_less_1 = tan_v * s - s * s / (1 + c);

    /* At |beta| = 1 the sum falls to 0 at one end, and rounding could carry it below. */
    vf base = vf_max(c + zeta * s, vf_all(DBL_EPSILON / 16)) / (exponential_of(wait) * cos_v);
    vf n, near = vf_exp_reduce(vf_clamp(e / alpha * vf_log(base), -EXP_MODERATE, EXP_MODERATE), &n);
    vf power = vf_power_of_two(n), p = power * near + power, p_less_1 = power * near + (power - 1);
    vf s0 = a * p + zeta * (b_less_1 * p + p_less_1);

    return s1 ? vf_select(is_one(alpha), s0 + shift, (a + zeta * (c + tan_v * s)) * p) : s0;
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    SCRATCH(uint64_t, waits);
    SCRATCH(double, zetas);
    SCRATCH(double, shifts);
    const struct operand alpha = entries_operand(block, ALPHA);
    const struct operand zeta = entries_derive(block, count, zetas, zeta_of);
    const struct operand shift = entries_derive(block, count, shifts, shift_of);
    const bool s1 = *(const bool *)state;

    supply_pairs(block, 0, 0, count, (uint64_t *)out, waits);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i,
                 standard(operand_load(alpha, i), operand_load(zeta, i), operand_load(shift, i), s1,
                          (vu)vf_load(out + i), vu_load(waits + i)));
}

static bool is_s1(const struct setup *setup)
{
    return variate_same_name(setup->arguments[FORM].choice, "s1");
}

/* Both tails together hold less than x^-alpha beyond x. */
static variate_status check(struct setup *setup)
{
    bool s1 = is_s1(setup);

    FOR_ENTRIES (setup, x) {
        vf reach = vf_exp(RARE_EXPONENTIAL / x[ALPHA]);
        if (s1)
            reach += vf_select(is_one(x[ALPHA]), vf_all(0), vf_abs(zeta_of(x)));
        TRY(entries_reach(setup, LOC, vf_abs(x[LOC])));
        TRY(entries_reach(setup, ALPHA, reach * vf_min(x[SPREAD], vf_all(1))));
        TRY(entries_reach(setup, SPREAD, vf_abs(x[LOC]) + reach * x[SPREAD]));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    *SETUP_STATE(setup, bool) = is_s1(setup);
    setup->plan->sample = sample;
    mapping_set_location_scale(setup);
    return VARIATE_OK;
}

const struct law dist_stable = {
    .about = {.name = "stable",
              .aliases = NAMES("levy-stable", "alpha-stable"),
              .summary = "The stable distributions: the limits of sums with heavy tails",
              .dtype = VARIATE_F64,
              .ambiguous = NAMES("gamma", "delta", "pm"),
              .ambiguity = "the libraries that use it differ in their default form; give scale, "
                           "loc, and form=s0 or s1"},
    .methods = {{.name = "chambers-mallows-stuck",
                 .summary = "Chambers, Mallows and Stuck's formula, continuous through alpha = 1",
                 IS_EACH}},
    .parameters = {[LOC] = LOCATION,
                   [SPREAD] = SCALE,
                   [ALPHA] = {PER_VALUE("alpha", "The tail index; 2 gives a Gaussian"),
                              DOMAIN(VARIATE_REAL, DBL_TRUE_MIN, 2,
                                     "a number above 0 and at most 2"),
                              REQUIRED("1.7")},
                   [BETA] = {PER_VALUE("beta", "The skewness"),
                             DOMAIN(VARIATE_REAL, -1, 1, "a number from -1 to 1"), DEFAULT(0)},
                   [FORM] = {PARAMETER("form", "Nolan's form: s1 is SciPy's, and s0 is continuous"),
                             ALIASES("parameterization"), .about.kind = VARIATE_CHOICE,
                             .about.choices = NAMES("s1", "s0"), .about.domain = "s1 or s0",
                             .about.fallback = "s1"}},
    .check = check,
    .prepare = prepare,
};
