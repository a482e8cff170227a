/* The language of formulas, and their evaluation. */
#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/edges.h"
#include "support/formula.h"
#include "support/stats/check.h"

static bool near(double got, double want)
{
    return got == want || fabs(got - want) <= 1e-14 * fabs(want) || (isnan(got) && isnan(want));
}

static void expect_result(const char *text, const variate_argument *data, double x, double want)
{
    struct parsed parsed;

    parsed_open(&parsed, text, FORMULA_IN_X_AND_DATA, data);
    REQUIRE(parsed.status == VARIATE_OK, "%.80s: %s", text, parsed.error.message);
    double got = parsed_value(&parsed, x);
    EXPECT(near(got, want), "%.80s is %.17g, not %.17g", text, got, want);
    parsed_close(&parsed);
}

static void expect_refusal(const char *text, enum formula_scope scope, const char *words)
{
    struct parsed parsed;

    parsed_open(&parsed, text, scope, NULL);
    EXPECT(parsed.status == VARIATE_INVALID && strstr(parsed.error.message, words) &&
               strcmp(parsed.error.parameter, "pdf") == 0,
           "%.80s: \"%s\" lacks \"%s\"", text, parsed.error.message, words);
    parsed_close(&parsed);
}

static void operators_bind_as_in_mathematics(void **state)
{
    static const struct {
        const char *text;
        double at_three;
    } cases[] = {
        {"-x^2", -9},
        {"x^-2", 1.0 / 9},
        {"1+-+x", -2},
        {"2^x^2", 512},
        {"2**x**2", 512},
        {"-2^-x", -0.125},
        {"2^-x*8", 1},
        {"12/x/2", 2},
        {"10-x-2", 5},
        {"1+2*x", 7},
        {"(1+2)*x", 9},
        {"--x", 3},
        {"x<3", 0},
        {"x<=3", 1},
        {"x>2", 1},
        {"x>=4", 0},
        {"x==3", 1},
        {"x!=3", 0},
        {"1+x>2*x-3", 1},
        {"0<x<2", 0},
        {"4>x>2>1", 1},
        {"min(5,x,4)", 3},
        {"max(x,2,7)", 7},
        {"pow(x,3)", 27},
        {"(-x)^3", -27},
        {"(-x)^(1+1)", 9},
        {"(-x)^17", -129140163},
        {"x^0", 1},
        {"x^1", 3},
        {"(x+1)^(1/2)", 2},
        {"x2*x32", 136},
        {".5e1+5.+1E-1", 10.1},
        {"1/3*x", 1},
        {"1e20+1-1e20", 0},
        {"(-x)^0.3", NAN},
        {"log(-x)<1", NAN},
        {"min(log(-x),1)", NAN},
        {"max(1,log(-x))", NAN},
        {"1/0", INFINITY},
        {"1/-0", -INFINITY},
        {"(x<0)*log(-x)", 0},
        {"0*log(-x)", NAN},
        {"if(x>0,log(x-2),log(-x))+if(x<0,1/0,5)", 5},
        {"if(x-3,1,2)+if(-x,10,20)+if(0<x<1,100,0)", 12},
        {"1/if(x<0,-x,0)", INFINITY},
        {"if(log(-x)<1,1,2)", NAN},
        {"round(x-0.5)+10*round(x+0.5)+100*round(0.5-x)", -158},
        {"sign(x)+10*sign(x-3)+100*sign(-x)", -99},
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++)
        expect_result(cases[i].text, NULL, 3, cases[i].at_three);
    expect_result("e^x*pi", NULL, 3, exp(3) * M_PI);
}

static const struct {
    const char *text;
    double (*libm)(double);
} calls[] = {
    {"exp(x)", exp},      {"expm1(x)", expm1},   {"log(x)", log},     {"log1p(x)", log1p},
    {"log10(x)", log10},  {"sqrt(x)", sqrt},     {"abs(-x)", fabs},   {"sin(x)", sin},
    {"cos(x)", cos},      {"tan(x)", tan},       {"atan(x)", atan},   {"sinh(x)", sinh},
    {"cosh(x)", cosh},    {"tanh(x)", tanh},     {"erf(x)", erf},     {"erfc(x)", erfc},
    {"gamma(x)", tgamma}, {"lgamma(x)", lgamma}, {"log2(x)", log2},   {"asin(x)", asin},
    {"acos(x)", acos},    {"asinh(x)", asinh},   {"acosh(x)", acosh}, {"atanh(x)", atanh},
    {"floor(x)", floor},  {"ceil(x)", ceil},     {"round(x)", rint},
};

static void each_name_calls_its_function(void **state)
{
    (void)state;
    for (size_t i = 0; i < LENGTH_OF(calls); i++) {
        expect_result(calls[i].text, NULL, 0.7, calls[i].libm(0.7));
        expect_result(calls[i].text, NULL, 2.5, calls[i].libm(2.5));
    }
}

static void the_echo_has_the_usual_spellings(void **state)
{
    static const char *const cases[][2] = {
        {" np.exp( -X**2 / 2 )\r\n", "exp(-x^2/2)"},
        {"ln(Math.PI) + scipy.special.gammaln(1E+3)", "log(pi)+lgamma(1e+3)"},
        {"\ufeff2\u00d7\u03c0\u00a0\u2212 (x \u2265 1)", "2*pi-(x>=1)"},
    };
    struct parsed parsed;

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        parsed_open(&parsed, cases[i][0], FORMULA_IN_X, NULL);
        assert_int_equal(parsed.status, VARIATE_OK);
        assert_string_equal(parsed.argument.formula, cases[i][1]);
        parsed_close(&parsed);
    }
}

static void equal_subexpressions_are_one_node(void **state)
{
    struct parsed parsed;

    (void)state;
    parsed_open(&parsed, "exp(x)/(1+e^x)^(4/2)", FORMULA_IN_X, NULL);
    assert_int_equal(parsed.formula.count, 6); /* x, exp, 1, +, the square, and / */
    parsed_close(&parsed);
}

static void a_refusal_gives_the_place_and_the_remedy(void **state)
{
    static const char *const cases[][2] = {
        {"2x", "at character 2, after \"2\": an operator is missing. Write a product with *"},
        {"2 x", "character 3"},
        {"\u03c0\u00d7x(1-x)", "character 4, after \"pi*x\""},
        {"exp(-x", "at its end, after \"exp(-x\": a bracket is still open"},
        {"x)", "closes no bracket"},
        {"x*", "a number, a name or ("},
        {"exp x", "as in exp(x)"},
        {"log(x,2)", "log(x)/log(b)"},
        {"0,5*x", "decimals as 0.5"},
        {"min(x)", "a second argument"},
        {"pow(x,2,3)", "only two"},
        {"if(x>0,1)", "three arguments"},
        {"if(x>0,1,2,3)", "three arguments"},
        {"E^-2.7", "The variable is x"},
        {"x/sigma", "\"sigma\" is unknown"},
        {"exp(-x^2/2)*exp(-x^2/2)/a_name_that_is_long_and_unknown", "lgamma and gamma"},
        {"np.", "is unknown"},
        {"x0", "\"x0\" is unknown"},
        {"x2", "\"x2\" is unknown"},
        {"sum(x)", "\"sum\" is unknown"},
        {"|x|", "abs(x)"},
        {"x\u00b2", "x^2"},
        {"1.2.3", "a point too many"},
        {"1e999", "range of doubles"},
        {"1e-99999999999999999999", "range of doubles"},
        {"x\xff", "character 2"},
        {" ", "pdf is empty"},
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++)
        expect_refusal(cases[i][0], FORMULA_IN_X, cases[i][1]);
    expect_refusal("x33", FORMULA_IN_X_AND_DATA, "x1 to x32");
    expect_refusal("sum(y9)", FORMULA_IN_X_AND_DATA, "y1 to y8");
    expect_refusal("sum(y)*y", FORMULA_IN_X_AND_DATA, "inside sum");
}

/* `before` and `after` are each repeated about an x. */
static const char *nest(const char *before, const char *after, size_t times)
{
    static char text[2 * FORMULA_MAX_BYTES];

    text[0] = '\0';
    for (size_t i = 0; i <= 2 * times; i++)
        check_append(text, sizeof text, "%s", i < times ? before : i > times ? after : "x");
    return text;
}

static void limits_are_met_exactly(void **state)
{
    (void)state;
    expect_result(nest("(", ")", 64), NULL, 3, 3);
    expect_refusal(nest("(", ")", 65), FORMULA_IN_X, "at most 64 deep");
    expect_refusal(nest("x^", "", 65), FORMULA_IN_X, "at most 64 deep");
    expect_result(nest("-", "", 4095), NULL, 3, -3);
    expect_result(nest("x+", "", 2047), NULL, 3, 3 * 2048);
    expect_result(nest("asin(sin(", "))", 32), NULL, 0, 0);
    expect_refusal(nest("-", "", 4096), FORMULA_IN_X, "at most 4096");
    expect_refusal(nest("ln(x)+", "", 680), FORMULA_IN_X, "at most 4096");
}

static void numbers_ignore_the_rounding_mode(void **state)
{
    struct parsed parsed;

    (void)state;
    fesetround(FE_UPWARD);
    parsed_open(&parsed, "0.3", FORMULA_IN_X, NULL);
    int mode = fegetround();
    fesetround(FE_TONEAREST);
    assert_true(mode == FE_UPWARD && parsed.formula.nodes[0].number == 0.3);
    parsed_close(&parsed);
}

/* Row r is (r, r^2), from r = 1. */
static void sums_run_over_every_row(void **state)
{
    static const size_t lengths[] = {1, 31, 32, 33, 119, 120, 121, 1003};
    double values[1003][2];

    (void)state;
    for (size_t r = 0; r < LENGTH_OF(values); r++) {
        values[r][0] = (double)(r + 1);
        values[r][1] = values[r][0] * values[r][0];
    }
    for (size_t i = 0; i < LENGTH_OF(lengths); i++) {
        variate_argument data = {"data", .values = *values, .length = lengths[i], .columns = 2};
        double n = (double)lengths[i], first = n * (n + 1) / 2, second = first * (2 * n + 1) / 3;
        expect_result("sum(1)+sum(x)", &data, 3, 4 * n);
        expect_result("sum(y2-x1*y)+sum(x2*(x1*y))", &data, 3, second + 9 * first);
        expect_result("sum((y-sum(y)/sum(1))^2)", &data, 3, second - first * first / n);
        expect_result("sum(y*sum(x*y2))+x", &data, 3, 3 * first * second + 3);
    }
}

#if defined(__x86_64__)
typedef void evaluate_fn(const struct formula_program *, const double *, size_t, size_t, double *);
evaluate_fn formula_evaluate_avx2, formula_evaluate_avx512;

enum { PAIRS = EDGES * EDGES, POINTS = PAIRS + 4096, ROOM = POINTS + BLOCK_SLACK };

static void compare(evaluate_fn *other, const char *text, const double *points)
{
    static double want[ROOM], got[ROOM];
    struct parsed parsed;

    parsed_open(&parsed, text, FORMULA_IN_X_AND_DATA, NULL);
    formula_evaluate(parsed.program, points, ROOM, POINTS, want);
    other(parsed.program, points, ROOM, POINTS, got);
    for (size_t i = 0; i < POINTS; i++)
        REQUIRE(isnan(want[i]) ? isnan(got[i])
                               : got[i] == want[i] && !signbit(got[i]) == !signbit(want[i]),
                "%s at %a, %a is %a and %a", text, points[i], points[ROOM + i], want[i], got[i]);
    parsed_close(&parsed);
}

static void every_instruction_set_gives_the_same_bits(void **state)
{
    static const char *const others[] = {"x1^x2", "min(x1,x2)", "max(x1,x2)", "x1<=x2",
                                         "x^-7",  "sech(x)",    "sign(x)",    "if(x1<1,x2,x1)"};
    static double points[2 * ROOM];
    dice luck = {1};

    (void)state;
    if (!variate_isa_supported(VARIATE_ISA_AVX2))
        skip();
    for (size_t i = 0; i < POINTS; i++) {
        points[i] = i < PAIRS ? edges_at(i % EDGES) : edges_any(&luck);
        points[ROOM + i] = i < PAIRS ? edges_at(i / EDGES) : edges_any(&luck);
    }
    for (size_t i = 0; i < LENGTH_OF(calls) + LENGTH_OF(others); i++) {
        const char *text = i < LENGTH_OF(calls) ? calls[i].text : others[i - LENGTH_OF(calls)];
        compare(formula_evaluate_avx2, text, points);
        if (variate_isa_supported(VARIATE_ISA_AVX512))
            compare(formula_evaluate_avx512, text, points);
    }
}
#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(operators_bind_as_in_mathematics),
        CHECKED_TEST(each_name_calls_its_function),
        CHECKED_TEST(the_echo_has_the_usual_spellings),
        CHECKED_TEST(equal_subexpressions_are_one_node),
        CHECKED_TEST(a_refusal_gives_the_place_and_the_remedy),
        CHECKED_TEST(limits_are_met_exactly),
        CHECKED_TEST(numbers_ignore_the_rounding_mode),
        CHECKED_TEST(sums_run_over_every_row),
#if defined(__x86_64__)
        CHECKED_TEST(every_instruction_set_gives_the_same_bits),
#endif
    };
    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
