/* Each function in core/math against MPFR, within the bound that its header states. */
#include <mpfr.h>
#include <stdlib.h>

#include "math/exp.h"
#include "math/normal_quantile.h"
#include "math/poisson_mass.h"
#include "math/trig.h"
#include "math/ziggurat_table.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/ulps.h"

enum { POINTS = 20000 };

typedef void reference_fn(mpfr_t result, const mpfr_t x);

/* Evenly spread half of the time, and otherwise with every exponent as likely. */
static double spread(dice *luck, double low, double high)
{
    if (dice_one_in(luck, 2))
        return dice_between(luck, low, high);
    for (;;) {
        double x = ldexp(dice_between(luck, -1, 1), (int)dice_below(luck, 2000) - 1000);
        x = dice_one_in(luck, 2) ? x : ldexp(dice_between(luck, -1, 1), -(int)dice_below(luck, 60));
        if (x >= low && x <= high)
            return x;
    }
}

static void hold_to(const char *name, double bound, vf function(vf), reference_fn *reference,
                    double low, double high)
{
    MPFR_DECL_INIT(input, BITS);
    MPFR_DECL_INIT(exact, BITS);
    dice luck = {1};
    double worst = 0, where = 0;

    for (size_t i = 0; i < check_scaled(POINTS); i++) {
        double x = i == 0 ? low : i == 1 ? high : spread(&luck, low, high);
        mpfr_set_d(input, x, MPFR_RNDN);
        reference(exact, input);
        double error = ulps_from(function(vf_all(x))[0], exact);
        where = error > worst ? x : where;
        worst = fmax(worst, error);
    }
    print_message("%s on [%g, %g]: %.3f ulp at %a\n", name, low, high, worst, where);
    EXPECT(worst <= bound, "%s is off by %.3f ulp at %a", name, worst, where);
}

/* Defines ours_NAME and exact_NAME. */
#define FUNCTION(name, ours, exact)                                                                \
    static vf ours_##name(vf x)                                                                    \
    {                                                                                              \
        return ours;                                                                               \
    }                                                                                              \
    static void exact_##name(mpfr_t y, const mpfr_t x)                                             \
    {                                                                                              \
        exact;                                                                                     \
    }
#define HOLD(name, bound, low, high) hold_to(#name, bound, ours_##name, exact_##name, low, high)

static vf quarter(vf x, bool want_sine)
{
    vf sine, cosine;
    vf_sincos_quarter(x, &sine, &cosine);
    return want_sine ? sine : cosine;
}

static void times_pi(mpfr_t y, const mpfr_t x, double factor)
{
    mpfr_const_pi(y, MPFR_RNDN);
    mpfr_mul(y, y, x, MPFR_RNDN);
    mpfr_mul_d(y, y, factor, MPFR_RNDN);
}

static void scaled_exp(mpfr_t y, const mpfr_t x, double factor)
{
    mpfr_exp(y, x, MPFR_RNDN);
    mpfr_mul_d(y, y, factor, MPFR_RNDN);
}

FUNCTION(log, vf_log(x), mpfr_log(y, x, MPFR_RNDN))
FUNCTION(log1p, vf_log1p(x), mpfr_log1p(y, x, MPFR_RNDN))
FUNCTION(exp, vf_exp(x), mpfr_exp(y, x, MPFR_RNDN))
FUNCTION(expm1, vf_expm1(x), mpfr_expm1(y, x, MPFR_RNDN))
FUNCTION(huge_times_exp, vf_times_exp(vf_all(1.7e308), x), scaled_exp(y, x, 1.7e308))
FUNCTION(tiny_times_exp, vf_times_exp(vf_all(3e-320), x), scaled_exp(y, x, 3e-320))
FUNCTION(sin, quarter(x, true), (times_pi(y, x, 0.5), mpfr_sin(y, y, MPFR_RNDN)))
FUNCTION(cos, quarter(x, false), (times_pi(y, x, 0.5), mpfr_cos(y, y, MPFR_RNDN)))
FUNCTION(tan, vf_tan_pi(x), (times_pi(y, x, 1), mpfr_tan(y, y, MPFR_RNDN)))
FUNCTION(atan, vf_atan(x), mpfr_atan(y, x, MPFR_RNDN))

static void logarithms_keep_their_bounds(void **state)
{
    (void)state;
    HOLD(log, LOG_MAX_ULP, DBL_MIN, DBL_MAX);
    HOLD(log, LOG_MAX_ULP, 0.25, 4);
    HOLD(log1p, LOG1P_MAX_ULP, -1 + 0x1p-53, 3);
    HOLD(log1p, LOG1P_MAX_ULP, 0, 1e300);
}

static void exponentials_keep_their_bounds(void **state)
{
    (void)state;
    HOLD(exp, EXP_MAX_ULP, -750, 709.78);
    HOLD(exp, EXP_MAX_ULP, -2, 2);
    HOLD(expm1, EXPM1_MAX_ULP, -50, 0);
    HOLD(expm1, EXPM1_MAX_ULP, -2, 0);
    HOLD(huge_times_exp, TIMES_EXP_MAX_ULP, -1600, 0);
    HOLD(tiny_times_exp, TIMES_EXP_MAX_ULP, 0, 1445);
}

static void exp_reaches_zero_and_infinity(void **state)
{
    (void)state;
    assert_true(vf_exp(vf_all(-INFINITY))[0] == 0);
    assert_true(vf_exp(vf_all(710))[0] == INFINITY);
    assert_true(vf_times_exp(vf_all(0), vf_all(INFINITY))[0] == 0);
    assert_true(vf_expm1(vf_all(-INFINITY))[0] == -1);
}

static void angles_keep_their_bounds(void **state)
{
    (void)state;
    HOLD(sin, SINCOS_MAX_ULP, -0.5, 0.5);
    HOLD(cos, SINCOS_MAX_ULP, -0.5, 0.5);
    HOLD(tan, TAN_MAX_ULP, -0.5 + 0x1p-53, 0.5 - 0x1p-53);
    HOLD(atan, ATAN_MAX_ULP, -4, 4);
    HOLD(atan, ATAN_MAX_ULP, -1e300, 1e300);
}

/* One Newton step on MPFR's erfc from a z within a few ulps gives the quantile to 100 bits. */
static double quantile_ulps(double u, double z)
{
    MPFR_DECL_INIT(miss, BITS);
    MPFR_DECL_INIT(exact, BITS);

    mpfr_sqrt_ui(miss, 2, MPFR_RNDN);
    mpfr_d_div(miss, -z, miss, MPFR_RNDN);
    mpfr_erfc(miss, miss, MPFR_RNDN);
    mpfr_sub_d(miss, miss, 2 * u, MPFR_RNDN);
    mpfr_div_d(miss, miss, 2 * exp(-z * z / 2) / sqrt(2 * M_PI), MPFR_RNDN);
    mpfr_d_sub(exact, z, miss, MPFR_RNDN);
    return ulps_from(z, exact);
}

static void the_normal_quantile_is_accurate_in_the_centre_and_both_tails(void **state)
{
    dice luck = {2};
    double worst = 0;

    (void)state;
    for (size_t i = 0; i < check_scaled(POINTS); i++) {
        uint64_t steps = dice_bits(&luck) >> (13 + (i % 2 ? 0 : dice_below(&luck, 51)));
        double small = ((double)steps + 0.5) * 0x1p-52, u = i % 3 ? small : 0.5 - small;
        double z = vf_normal_quantile(vf_all(u))[0];
        worst = fmax(worst, quantile_ulps(u, z));
        EXPECT(vf_normal_quantile(vf_all(1 - u))[0] == -z, "not symmetric at %a", u);
    }
    print_message("normal quantile: %.3f ulp\n", worst);
    EXPECT(worst <= NORMAL_QUANTILE_MAX_ULP, "the quantile is off by %.3f ulp", worst);
}

static void the_poisson_log_mass_does_not_cancel(void **state)
{
    MPFR_DECL_INIT(exact, BITS);
    MPFR_DECL_INIT(term, BITS);
    dice luck = {3};
    double worst = 0;

    (void)state;
    for (size_t i = 0; i < check_scaled(POINTS / 4); i++) {
        double mean = pow(10, dice_between(&luck, -3, i % 2 ? 3 : 15.9));
        double k = fmax(0, floor(mean + dice_between(&luck, -9, 9) * sqrt(mean + 3)));
        mpfr_set_d(exact, mean, MPFR_RNDN);
        mpfr_log(exact, exact, MPFR_RNDN);
        mpfr_mul_d(exact, exact, k, MPFR_RNDN);
        mpfr_sub_d(exact, exact, mean, MPFR_RNDN);
        mpfr_set_d(term, k + 1, MPFR_RNDN);
        mpfr_lngamma(term, term, MPFR_RNDN);
        mpfr_sub(exact, exact, term, MPFR_RNDN);

        double want = mpfr_get_d(exact, MPFR_RNDN);
        double got = vf_log_poisson_mass(vf_all(k), vf_all(mean), vf_all(k - mean))[0];
        worst = fmax(worst, isnan(got) ? INFINITY : fabs(got - want) / fmax(1, fabs(want)));
    }
    print_message("log Poisson mass: %.3g\n", worst);
    EXPECT(worst <= LOG_POISSON_MASS_MAX_ERROR, "the log mass is off by %g", worst);
}

/* Factors of 1 + a small step make products that lie on or beside a tie. */
static void the_portable_fma_rounds_once(void **state)
{
    dice luck = {4};
    size_t hard = 0;

    (void)state;
    for (size_t i = 0; i < 50 * (size_t)POINTS; i++) {
        double step = ldexp((double)(1 + dice_below(&luck, 7)), -27 - (int)dice_below(&luck, 26));
        double a = i % 2 ? dice_between(&luck, -2, 2) : 1 + step;
        double b = i % 2 ? dice_between(&luck, -2, 2) : dice_one_in(&luck, 2) ? 1 - step : step - 1;
        double c = ldexp(dice_between(&luck, -2, 2), (int)dice_below(&luck, 120) - 60);
        c = dice_one_in(&luck, 8) ? -a * b : c;
        double want = fma(a, b, c), product = a * b;
        hard += product + c + fma(a, b, -product) != want;
        REQUIRE(vf_fma(vf_all(a), vf_all(b), vf_all(c))[0] == want, "fma(%a, %a, %a)", a, b, c);
    }
    assert_true(hard > 1000);
}

static long double curve(long double x)
{
    return expl(-x * x / 2);
}

static void the_ziggurat_has_equal_layers_that_cover_the_curve(void **state)
{
    const long double r = ziggurat_tail_start;
    const long double area = r * curve(r) + sqrtl(M_PIl / 2) * erfcl(r / M_SQRT2l);

    (void)state;
    assert_true(fabsl(ziggurat_heights[1] / curve(r) - 1) < 1e-14);
    assert_true(ziggurat_heights[0] == 0 && ziggurat_heights[ZIGGURAT_LAYERS] >= 1);
    for (size_t i = 0; i < ZIGGURAT_LAYERS; i++) {
        long double edge = ziggurat_edges[i], bottom = ziggurat_heights[i];
        long double top = ziggurat_heights[i + 1];
        uint64_t threshold = ((vu)vf_all(ziggurat_edges[i]))[0] % 4096;

        EXPECT(fabsl(edge * (top - bottom) / area - 1) < 2e-13, "the area of layer %zu", i);
        EXPECT(i == 0 || curve(edge) <= bottom * (1 + 0x1p-53L), "layer %zu is too narrow", i);
        EXPECT(threshold == 0 || curve(edge * (long double)threshold / 4096) >= top,
               "layer %zu accepts points above the curve", i);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(logarithms_keep_their_bounds),
        CHECKED_TEST(exponentials_keep_their_bounds),
        CHECKED_TEST(exp_reaches_zero_and_infinity),
        CHECKED_TEST(angles_keep_their_bounds),
        CHECKED_TEST(the_normal_quantile_is_accurate_in_the_centre_and_both_tails),
        CHECKED_TEST(the_poisson_log_mass_does_not_cancel),
        CHECKED_TEST(the_portable_fma_rounds_once),
        CHECKED_TEST(the_ziggurat_has_equal_layers_that_cover_the_curve),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    mpfr_free_cache();
    return failures;
}
