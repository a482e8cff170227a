/* The functions of formulas: against MPFR, and at their special cases against libm. */
#include "math/elementary.h"
#include "support/edges.h"
#include "support/formula.h"
#include "support/stats/check.h"
#include "support/ulps.h"

enum { POINTS = 1500 };

static int exact_lgamma(mpfr_t y, const mpfr_t x, mpfr_rnd_t rounding)
{
    int sign;
    return mpfr_lgamma(y, &sign, x, rounding);
}

static vf by_formula(const char *text, vf x)
{
    struct parsed parsed;

    parsed_open(&parsed, text, FORMULA_IN_X, NULL);
    double value = parsed_value(&parsed, x[0]);
    parsed_close(&parsed);
    return vf_all(value);
}

/* These exist only in formulas. */
#define BY_FORMULA(name)                                                                           \
    static vf formula_##name(vf x)                                                                 \
    {                                                                                              \
        return by_formula(#name "(x)", x);                                                         \
    }
BY_FORMULA(asin)
BY_FORMULA(acos)
BY_FORMULA(acosh)
BY_FORMULA(atanh)
BY_FORMULA(sech)
BY_FORMULA(floor)
BY_FORMULA(ceil)
BY_FORMULA(round)

static double sech(double x)
{
    return (double)(1 / coshl(x));
}

/* Each is tried over all doubles, over [-near, near], and over [-far, far]. */
static const struct function {
    const char *name;
    vf (*ours)(vf);
    double (*libm)(double);
    int (*exact)(mpfr_t, const mpfr_t, mpfr_rnd_t);
    double near, far, bound;
} functions[] = {
    {"exp", elementary_exp, exp, mpfr_exp, 2, 750, 1.1},
    {"expm1", elementary_expm1, expm1, mpfr_expm1, 2, 50, 2.5},
    {"sinh", elementary_sinh, sinh, mpfr_sinh, 2, 712, 3},
    {"cosh", elementary_cosh, cosh, mpfr_cosh, 2, 712, 2},
    {"tanh", elementary_tanh, tanh, mpfr_tanh, 1, 25, 3},
    {"asinh", elementary_asinh, asinh, mpfr_asinh, 2, 1e9, 3},
    {"log2", elementary_log2, log2, mpfr_log2, 2, 1e-308, 0.51},
    {"log", elementary_log, log, mpfr_log, 2, 1e-308, 1.5},
    {"log1p", elementary_log1p, log1p, mpfr_log1p, 1, 10, 1.8},
    {"log10", elementary_log10, log10, mpfr_log10, 2, 1e-308, 0.51},
    {"sin", elementary_sin, sin, mpfr_sin, 2, 1e6, 4},
    {"cos", elementary_cos, cos, mpfr_cos, 2, 1e6, 4},
    {"tan", elementary_tan, tan, mpfr_tan, 2, 1e6, 6},
    {"atan", elementary_atan, atan, mpfr_atan, 1, 5, 2.5},
    {"erf", elementary_erf, erf, mpfr_erf, 1, 6, 2.5},
    {"erfc", elementary_erfc, erfc, mpfr_erfc, 2, 28, 4.5},
    {"lgamma", elementary_lgamma, lgamma, exact_lgamma, 7, 200, 4},
    {"gamma", elementary_gamma, tgamma, mpfr_gamma, 7, 185, 6},
    {"asin", formula_asin, asin, mpfr_asin, 0.1, 1, 5},
    {"acos", formula_acos, acos, mpfr_acos, 0.1, 1, 4},
    {"acosh", formula_acosh, acosh, mpfr_acosh, 1.5, 100, 4},
    {"atanh", formula_atanh, atanh, mpfr_atanh, 0.1, 1, 3},
    {"sech", formula_sech, sech, mpfr_sech, 2, 750, 4},
    {"floor", formula_floor, floor, mpfr_rint_floor, 3, 0x1p53, 0},
    {"ceil", formula_ceil, ceil, mpfr_rint_ceil, 3, 0x1p53, 0},
    {"round", formula_round, rint, mpfr_rint_roundeven, 3, 0x1p53, 0},
};

/* A zero, an infinity or a NaN must be just that. */
static bool agrees(double got, double want)
{
    if (isnan(want) || isnan(got))
        return isnan(want) && isnan(got);
    if (want == 0 || isinf(want) || isinf(got))
        return got == want && signbit(got) == signbit(want);
    return fabs(got - want) <= 1e-14 * fabs(want) + DBL_TRUE_MIN;
}

static double error_of(double got, const mpfr_t exact)
{
    double rounded = mpfr_get_d(exact, MPFR_RNDN);

    if (!isfinite(rounded))
        return agrees(got, rounded) ? 0 : INFINITY;
    return ulps_from(got, exact);
}

static double error_at(const struct function *function, double x)
{
    MPFR_DECL_INIT(input, 53);
    MPFR_DECL_INIT(exact, 72);
    double got = function->ours(vf_all(x))[0];

    mpfr_set_d(input, x, MPFR_RNDN);
    function->exact(exact, input, MPFR_RNDN);
    if (function->ours == elementary_lgamma && x < 0 && fabs(got) < 1) {
        mpfr_sub_d(exact, exact, got, MPFR_RNDN);
        return fabs(mpfr_get_d(exact, MPFR_RNDN)) / DBL_EPSILON;
    }
    return error_of(got, exact);
}

static void each_function_keeps_its_bound(void **state)
{
    (void)state;
    for (const struct function *f = functions; f < functions + LENGTH_OF(functions); f++) {
        dice luck = {1};
        double worst = 0, where = 0;

        for (size_t i = 0; i < 3 * check_scaled(POINTS); i++) {
            double reach = i % 3 == 1 ? f->near : f->far;
            double x = i % 3 ? dice_between(&luck, -reach, reach) : edges_any(&luck);
            double error = error_at(f, x);
            where = error > worst ? x : where;
            worst = fmax(worst, error);
        }
        print_message("%s: %.3f ulp at %a\n", f->name, worst, where);
        EXPECT(worst <= f->bound && f->bound <= ELEMENTARY_MAX_ULP, "%s is off by %.3f ulp at %a",
               f->name, worst, where);
    }
}

static void special_cases_are_those_of_c(void **state)
{
    (void)state;
    for (size_t i = 0; i < EDGES; i++) {
        double x = edges_at(i);
        for (const struct function *f = functions; f < functions + LENGTH_OF(functions); f++)
            EXPECT(agrees(f->ours(vf_all(x))[0], f->libm(x)), "%s(%a) is %a", f->name, x,
                   f->ours(vf_all(x))[0]);
        for (size_t j = 0; j < EDGES; j++) {
            double y = edges_at(j), got = elementary_pow(vf_all(x), vf_all(y))[0];
            EXPECT(agrees(got, pow(x, y)), "pow(%a, %a) is %a", x, y, got);
        }
    }
}

/* The exponent is chosen to spread the powers over the whole range. */
static void pow_keeps_its_bound(void **state)
{
    MPFR_DECL_INIT(base, 53);
    MPFR_DECL_INIT(exponent, 53);
    MPFR_DECL_INIT(exact, 72);
    dice luck = {2};
    double worst = 0;

    (void)state;
    for (size_t i = 0; i < 4 * check_scaled(POINTS); i++) {
        double x = i % 2 ? edges_any(&luck) : dice_between(&luck, -2, 2);
        double y = dice_between(&luck, -750, 712) / log(fabs(x));
        y = x < 0 ? round(y) : y;
        mpfr_set_d(base, x, MPFR_RNDN);
        mpfr_set_d(exponent, y, MPFR_RNDN);
        mpfr_pow(exact, base, exponent, MPFR_RNDN);
        worst = fmax(worst, error_of(elementary_pow(vf_all(x), vf_all(y))[0], exact));
    }
    print_message("pow: %.3f ulp\n", worst);
    EXPECT(worst <= 2, "pow is off by %.3f ulp", worst);
}

static void round_numbers_come_out_exactly(void **state)
{
    (void)state;
    for (int n = 1, factorial = 1; n <= 5; factorial *= n++)
        EXPECT(elementary_gamma(vf_all(n))[0] == factorial, "gamma(%d)", n);
    for (int n = 0; n <= 20; n++)
        EXPECT(elementary_log10(vf_all(simd_powers_of_ten[n]))[0] == n, "log10(1e%d)", n);
    for (int n = -1074; n <= 1023; n++) {
        EXPECT(elementary_pow(vf_all(2), vf_all(n))[0] == ldexp(1, n), "2^%d", n);
        EXPECT(elementary_log2(vf_all(ldexp(1, n)))[0] == n, "log2(2^%d)", n);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(each_function_keeps_its_bound),
        CHECKED_TEST(special_cases_are_those_of_c),
        CHECKED_TEST(pow_keeps_its_bound),
        CHECKED_TEST(round_numbers_come_out_exactly),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    mpfr_free_cache();
    return failures;
}
