/* A model's text: its spellings, and its mistakes with their places. */
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/expect.h"

#define TARGET "/model?seed=1&n=3"

static ask_result send_file(span text)
{
    ask_meter meter;
    request_input input = ask_input(TARGET);
    input.body = text;
    input.body_is_file = true;
    ask_meter_start(&meter);
    return ask_within(&input, 1000000, &meter);
}

static void a_mistake_gets_its_line_place_and_cause(void **state)
{
    static const char *const cases[][2] = {
        {"# none\n", "the model has no column"},
        {"x ~ gausian(mu=1)",
         "line 1, character 5: there is no law \"gausian\" (did you mean gaussian?)"},
        {"\n\nx ~ gaussian(0, 1)", "line 3, character 14: each parameter needs its name, as in "
                                   "mu=...; gaussian takes mu, sigma"},
        {"x ~ gaussian(sigam=1)",
         "character 14: gaussian has no parameter \"sigam\" (did you mean sigma?)"},
        {"x ~ gaussian(sd=1, sigma=1)", "character 20: sigma is given twice"},
        {"x ~ gaussian(mu=1,\r\n  sigma=-1)", "line 2, character 3: sigma=-1 is not allowed"},
        {"x ~ gaussian(mu=)", "character 17: mu has no value"},
        {"x ~ gaussian(mu=1,5)", "Write decimals as 0.5"},
        {"x ~ gaussian(mu=[1, 2])", "character 17: mu takes one number for each row"},
        {"x ~ lognormal(mean=1)", "character 15: mean is ambiguous in lognormal"},
        {"x ~ gamma()", "character 5: shape is missing"},
        {"x ~ gaussian(at_least=2, at_most=1)", "at-least=2"},
        {"x ~ binomial(trials=2.5, p=0.5)", "character 14: trials=2.5 is not allowed"},
        {"x ~ categorical(weights=3)", "character 25: weights must be a list in square brackets"},
        {"x ~ categorical(weights=[1,,2])", "character 28: a number, a name or ( must come here"},
        {"x ~ custom(pdf=exp(-x^2))", "character 16: pdf must stand in quotes"},
        {"x ~ custom(pdf='exp(-2x)')", "character 12: pdf is not understood"},
        {"x ~ dirichlet(alpha=[1, 2])", "character 5: dirichlet gives rows"},
        {"x ~ bytes()", "character 5: bytes has no quantile"},
        {"x ~ gaussian() + 1", "character 16: a law takes no arithmetic"},
        {"x ~ gaussian()y ~ gaussian()", "character 15: the statement should end here"},
        {"x ~ gaussian(mu=1\ny = x", "line 1, character 13: this ( is never closed"},
        {"x = (1]", "character 5: this ( is closed by a ]"},
        {"x = 1)", "character 6: this ) closes no bracket"},
        {"x ~ custom(pdf=\"x)", "character 16: this quote is never closed"},
        {"x: gaussian", "character 2: ~ or = must follow the name"},
        {"x = 1\n + 2", "line 2, character 2: a name must come first"},
        {"x = 1 +\n 2", "line 2, character 2: a name must come first"},
        {"a-b = 1", "character 1: a name has at most 64 bytes, of letters"},
        {"x = 1; x = 2", "character 8: x is defined in line 1 already"},
        {"y = x\nx = 1",
         "line 1, character 5: x is defined in line 2, and a formula may name only earlier"},
        {"x = x + 1", "character 5: x is defined in line 1"},
        {"größe = 1; y = größe*grösse", "character 22: grösse is not defined"},
        {"depth = 1\ny = 2*Depth",
         "line 2, character 7: Depth is not defined (did you mean depth?)"},
        {"x = E*2", "character 5: E is not defined (did you mean e?)"},
        {"x = 2 3", "character 7: an operator is missing"},
        {"x = foo(1)", "character 5: \"foo\" is unknown"},
        {"x = gaussian(mu=1)", "character 5: gaussian is a law, so its column takes ~"},
        {"x = 1/0", "character 5: this gives inf"},
        {"x = seed", "character 5: seed is no earlier column, and cannot be an input"},
        {"_x = 1", "none would be served"},
        {"kendall = 1", "no column may be named kendall"},
        {"copula = clayton(theta=2)", "character 10: the copula is gaussian, or t"},
        {"x ~ uniform; copula = t(df=4)",
         "character 14: a t copula joins the columns that are named"},
        {"x ~ uniform; y ~ wald(mean=x, scale=1)", "mean cannot differ from row to row"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(send_file(span_of(cases[i][0])), 400, "model", cases[i][1]);
}

static void a_mistake_in_a_correlation_does_too(void **state)
{
    static const char *const cases[][2] = {
        {"correlation(a, b) = 0.5", "line 2, character 1: \"correlation\" is no kind of "
                                    "correlation here. Write spearman(A, B) or kendall"},
        {"spearman(a, B) = 0.5", "character 13: \"B\" is no column (did you mean b?)"},
        {"spearman(a, d) = 0.5", "character 13: \"d\" is worked out from other columns"},
        {"spearman(a, a) = 1", "character 13: a pair needs two different columns"},
        {"spearman(a) = 1", "character 10: spearman takes the names of two columns"},
        {"spearman(a, b)", "character 15: = and the correlation must come here"},
        {"spearman(a, b) = 60",
         "character 18: 60 is not allowed: a correlation must be from -1 to 1"},
        {"spearman(a, b) = c", "character 18: a correlation must be the same in every row"},
        {"rho(a, b) = 0.5\nrho(b, a) = 0.4",
         "line 3, character 1: b and a have another correlation in line 2"},
        {"rho(a, b) = 0.9; rho(b, c) = 0.9",
         "cannot all hold at once, where a pair that is not named has 0"},
        {"spearman(a, b) = 0.5; copula = t(df=4)",
         "character 1: a t copula has no closed form for spearman"},
        {"rho(a, b) = 0.5; copula = t(df=0)", "character 32: df=0 is not allowed"},
        {"copula = gaussian; copula = gaussian", "character 20: the copula is given in line 2"},
        {"spearman(*) = 0.5", "character 15: spearman(*) takes the name of an input"},
        {"spearman(*) = m", "character 15: m is not defined"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[256];
        snprintf(text, sizeof text, "a ~ uniform; b ~ uniform; c ~ uniform; d = a\n%s",
                 cases[i][0]);
        expect_refusal(send_file(span_of(text)), 400, "model", cases[i][1]);
    }
}

static void the_tol_that_a_refusal_names_serves_the_model(void **state)
{
    const char *model = TARGET "&model=a~uniform;b~uniform;c~uniform;rho(a,b)=0.72;rho(b,c)=0.72";
    ask_result refused = ask("%s", model);
    (void)state;
    double tol = strtod(strstr(refused.why.detail, "tol=") + 4, NULL);
    assert_true(tol > 0.005 && tol < 0.02); /* The least eigenvalue is 1 - 0.72 sqrt 2. */
    expect_body(ask("%s&tol=%g", model, tol), "\"notes\":[\"The correlations cannot quite all");
}

#define CLEAN                                                                                           \
    "größe ~ custom(pdf=\"exp(-x^4)\")\nE ~ student-t(df=4)\ny = größe*E+pi\nspearman(größe, E) " \
    "= -0.5\n"

static void spellings_give_the_same_answer(void **state)
{
    static const char *const texts[] = {
        "größe~custom(pdf='exp(-x^4)');E~t(nu=4);y=größe*E+pi;spearman(größe,E)=-0.5",
        "\ufeff# A (title \"\r\n\r\ngröße\t~ Custom ( PDF = \u201cexp(-x^4)\u201d ) # it's; x ~ "
        "y\r\n"
        "E \u223c student_t(\r\n  df = 4,  # )\r\n)\r\ny\u00a0= größe \u00d7 E + \u03c0;;\r\n"
        "Spearman(größe, E) = \u22120.5\r\n\x1a",
        "spearman(größe, E) = -0.5\rgröße ~ custom(pdf=\u2018exp(-x^4)\u2019)\rE ~ t(df=4)\r\r\n"
        "y = größe*E + np.pi\u2028",
        "gr\xf6\xdf"
        "e ~ custom(pdf=\x93"
        "exp(-x^4)\x94)\nE ~ t(df=4) # \xa7 1\ny = gr\xf6\xdf"
        "e*E+pi\n"
        "spearman(gr\xf6\xdf"
        "e, E) = \x96"
        "0.5",
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        expect_same(send_file(span_of(texts[i])), send_file(span_of(CLEAN)));
    expect_body(send_file(span_of(CLEAN)),
                "\"model\":\"größe ~ custom(pdf=\\\"exp(-x^4)\\\")\\u000aE ~ student-t(df=4)");
}

static void wide_encodings_give_the_same_answer(void **state)
{
    static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        char clean[] = CLEAN, wide[4 * sizeof clean], *from = clean, *to = wide;
        size_t left = strlen(clean), room = sizeof wide;
        iconv_t converter = iconv_open(encodings[i], "UTF-8");
        assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
        iconv_close(converter);
        expect_same(send_file((span){wide, sizeof wide - room}), send_file(span_of(CLEAN)));
        expect_same(ask_post(TARGET, (span){wide, sizeof wide - room}), send_file(span_of(CLEAN)));
    }
}

static void names_hide_constants_but_not_functions(void **state)
{
    (void)state;
    expect_body(send_file(span_of("gamma = 4; e = 2; min = 1; x = gamma(gamma)*e + min(min, 1e1)")),
                "[[4.0,2.0,1.0,13.0],");
    expect_body(ask("/model?model=x=pi*N&pi=3&N=2"), "\"values\":[[6.0]]");
    expect_body(ask("/model?model=x=e^0&N=2"), "\"values\":[[1.0],[1.0]]");
    expect_body(ask("/model?model=x~t(df=inf,at_least=-inf)"), "\"columns\":[\"x\"]");
}

static void a_model_past_a_limit_is_refused(void **state)
{
    enum { SIZE = 300000 };
    char *text = calloc(SIZE, 1), *end = text;
    (void)state;
    for (int i = 0; i < 1024; i++)
        end += sprintf(end, "x%d ~ gaussian\n", i);
    expect_body(send_file(span_of(text)), "\"x1023\"]");
    sprintf(end, "y = 1");
    expect_refusal(send_file(span_of(text)), 400, "model",
                   "line 1025, character 1: a model may have at most 1024 columns");

    end = text;
    for (int i = 0; i < 1024; i++)
        end += sprintf(end, "x%d ~ custom(pdf='1/(%d+x^2)')\n", i, i + 1);
    expect_refusal(send_file(span_of(text)), 400, "model", "takes too much work");

    memset(text, '#', SIZE - 1);
    expect_refusal(send_file(span_of(text)), 400, "model", "may have at most 262144");
    memset(stpcpy(text, "x = "), '1', 5000);
    text[5004] = '\0';
    expect_refusal(send_file(span_of(text)), 400, "model",
                   "character 5: a formula may take at most 4096");
    memset(text + 4, '(', 5000);
    expect_refusal(send_file(span_of(text)), 400, "model", "nested too deeply");
    free(text);

    expect_refusal(ask("/model?model=a~uniform;b~uniform&sampling=sobol&first-dimension=21200"),
                   400, "first-dimension", "the model needs 2");
    expect_refusal(ask("/model?model=a~uniform;b~uniform&sampling=latin&points=1e9"), 400, "points",
                   "is too large");
    expect_refusal(ask("/model?model=a~uniform;b~uniform&n=6e7"), 400, "n", "max-n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mistake_gets_its_line_place_and_cause),
        cmocka_unit_test(a_mistake_in_a_correlation_does_too),
        cmocka_unit_test(the_tol_that_a_refusal_names_serves_the_model),
        cmocka_unit_test(spellings_give_the_same_answer),
        cmocka_unit_test(wide_encodings_give_the_same_answer),
        cmocka_unit_test(names_hide_constants_but_not_functions),
        cmocka_unit_test(a_model_past_a_limit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
