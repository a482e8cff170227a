/* Spellings that are served, but may not mean what was meant; and hints that must not mislead. */
#include <jansson.h>

#include "support/expect.h"

#define SEEDED "%s&seed=1"

static void a_doubtful_spelling_keeps_its_values_and_gains_a_note(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"/pareto?a=3", "/lomax", "/pareto?shape=3"},
        {"/geom?prob=0.3", "from 0", "/geometric?p=0.3"},
        {"/choice?prob=1,2", "from 1", "/choice?p=1,2"},
        {"/multinomial?trials=100&pvals=0.2,0.3,0", "NumPy",
         "/multinomial?trials=100&weights=0.2,0.3,0"},
        {"/multinomial?trials=9&p=0.2,0.3", "SciPy", "/multinomial?trials=9&prob=0.2,0.3"},
        {"/zipf?s=1.5&N=10", "max", "/zipf?s=1.5&n=10"},
        {"/hyper?good=5&bad=5&draws=2&N=10", "draws", "/hyper?good=5&bad=5&draws=2&n=10"},
        {"/permutation?items=9&size=3", "take", "/permutation?items=9&n=3"},
        {"/wald?mu=2&scale=3", "mu * scale", "/wald?mean=2&scale=3"},
        {"/gaussian?n=10.000", "write 10000", "/gaussian?n=10.0"},
        {"/gaussian?n=[2,3.000]", "write 3000", "/gaussian?n=[2,3]"},
        {"/gaussian?stream=1.000", "write 1000", "/gaussian?stream=1&sigma=1.000"},
        {"/binomial?trials=100.000&p=0.5", "write 100000", "/binomial?trials=100&p=0.500"},
        {"/multivariate-hypergeom?counts=5,2.000&draws=3", "write 2000",
         "/multivariate-hypergeom?counts=5,2&draws=3"},
        {"/dirichlet?alpha=1,000,2,500", "every comma", "/dirichlet?alpha=1,0,2,500"},
        {"/dirichlet?alpha=0,05,0,95", "every comma", "/dirichlet?alpha=0,5,0,95"},
        {"/dirichlet?alpha=0,2,+0,3,+0,5", "every comma", "/dirichlet?alpha=0,+2,+0,+3,+0,+5"},
        {"/dirichlet?alpha=1,500.5,+2,500", "every comma", "/dirichlet?alpha=1,500.5,2,+500.0e0"},
        {"/dirichlet?alpha=[0,2,+1]", "every comma", "/dirichlet?alpha=[0,2,1]"},
        {"/mvn?cov=1,00;0,1", "every comma", "/mvn?cov=[[1,0],+[0,1]]"},
        {"/importance?logpdf=sum(x*y)&data=4,0;5,1", "stops at y1",
         "/importance?logpdf=sum(x*y)&data=4,5"},
        {"/gaussian?sampling=sobol&n=8", "its own first-dimension",
         "/gaussian?sampling=sobol&n=8&first-dimension=0"},
        {"/mvn?cov=1&sampling=sobol&n=[8,1]", "Ask /model",
         "/mvn?cov=1&sampling=sobol&n=[8,1]&first-dimension=0"},
        {"/gaussian?size=3&size=3", "size=[3,3]", "/gaussian?size=3&n=3"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_noted(ask(SEEDED, cases[i][0]), cases[i][1], ask(SEEDED, cases[i][2]));
    expect_noted(ask_post("/gaussian?seed=1", span_of("{\"mu\":5,\"sigma\":null}")), "NaN",
                 ask("/gaussian?seed=1&mu=5&sigma="));
    expect_noted(ask_post("/gaussian?seed=1", span_of("{\"n\":null}")), "n is null",
                 ask("/gaussian?seed=1"));
    expect_body(ask("/sample?values=1,9007199254740993&replace=true"), "values[1] was read as");
    expect_same(ask(SEEDED, "/multinomial?trials=9&pvals=0.1,0.2,0.7"),
                ask(SEEDED, "/multinomial?trials=9&weights=0.1,0.2,0.7"));
}

static void sobol_points_of_several_dimensions_get_no_note(void **state)
{
    (void)state;
    expect_same(ask(SEEDED, "/gaussian?sampling=sobol&n=[8,2]"),
                ask(SEEDED, "/gaussian?sampling=sobol&n=[8,2]&first-dimension=0"));
    ask_result plain = ask(SEEDED, "/gaussian?sampling=sobol&first-dimension=0");
    expect_same(ask("%s", plain.replay), plain);
}

static void json_lists_its_notes_and_the_etag_follows_the_body(void **state)
{
    (void)state;
    ask_result noted = ask(SEEDED, "/pareto?a=3&n=2.000&n=2&n=2");
    ask_result clean = ask(SEEDED, "/pareto?shape=3&n=2");
    json_t *object = json_loads(noted.body, 0, NULL);
    assert_int_equal(json_array_size(json_object_get(object, "notes")), 3);
    assert_null(strstr(clean.body, "notes"));
    assert_string_not_equal(noted.etag, clean.etag);
    json_decref(object);
    ask_free(&noted);
    ask_free(&clean);
    expect_same(ask(SEEDED, "/pareto?a=3&format=npy"), ask(SEEDED, "/pareto?shape=3&format=npy"));
}

static void no_example_of_the_catalogue_has_a_note(void **state)
{
    (void)state;
    const variate_distribution *law;
    const variate_parameter *parameter;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++) {
        char query[1024] = "", *end = query;
        for (size_t k = 0; (parameter = variate_parameter_at(law, k)); k++)
            if (parameter->example)
                end = stpcpy(stpcpy(stpcpy(stpcpy(end, "&"), parameter->name), "="),
                             parameter->example);
        ask_result result = ask("/%s?n=0%s", law->name, query);
        assert_int_equal(result.status, 200);
        assert_string_equal(result.notes, "");
        ask_free(&result);
    }
}

static void no_hint_changes_the_meaning(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"/integers?high=5&endpoint=true", "as max"},
        {"/nbinom?total_count=5", "as successes"},
        {"/nbinom?probs=0.5", "1 - probs"},
        {"/mvn?corr=1", "times deviation"},
        {"/gaussian?sigma2=4", "square root"},
        {"/uniform?loc=1", "loc + scale"},
        {"/gamma?beta=1", "rate or scale"},
        {"/gaussian?method=Sobol", "send sampling=sobol"},
        {"/gaussian?antithetic=true", "sampling=antithetic"},
        {"/gamma?shape2=1", "it takes"},
        {"/exponential?shape=1", "it takes"},
        {"/halfnormal", "lists them"},
        {"/loglogistic", "lists them"},
        {"/gumbel_l", "lists them"},
        {"/weibull_max", "lists them"},
        {"/dgamma", "lists them"},
        {"/nct", "lists them"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ask_result result = ask("%s", cases[i][0]);
        if (result.status == 200 || !strstr(result.why.detail, cases[i][1]) ||
            strstr(result.why.detail, "did you mean"))
            fail_msg("%s: %s", cases[i][0], result.why.detail);
    }
    expect_refusal(ask("/poisson?lamda=1"), 400, "lamda", "did you mean 'lambda'?");
    expect_refusal(ask("/exponentail"), 404, "", "did you mean '/exponential'?");
}

static void a_list_as_a_program_prints_it_is_told_what_to_write(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"/poisson?lambda=[1+2+3]", "lambda", "commas between entries"},
        {"/poisson?lambda=[1;2;3]", "lambda", "commas between entries"},
        {"/gaussian?mu=[+1.+-2.]", "mu", "commas between entries"},
        {"/gaussian?n=(2+3)", "n", "commas between entries"},
        {"/categorical?weights=[1.%0A+2.]", "weights", "commas between entries"},
        {"/mvn?cov=[1+0;0+1]", "cov", "commas between entries"},
        {"/mvn?cov=[[1.+0.]%0A+[0.+1.]]", "cov", "cov[1] has no comma before it"},
        {"/poisson?lambda=array([1,+2])", "lambda", "the numbers alone"},
        {"/poisson?lambda=[np.float64(1.0),+np.float64(2.0)]", "lambda", "the numbers alone"},
        {"/categorical?weights=c(1,+2)", "weights", "the numbers alone"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(ask("%s", cases[i][0]), 400, cases[i][1], cases[i][2]);
}

static void comments_in_json_are_passed_over(void **state)
{
    (void)state;
    span body = span_of("// Returns\n{\"cov\": [[1, 0], // \"a]\n [0, /* } */ 1]],\r\n"
                        "\"n\": 2 // rows\r\n}// end");
    expect_same(ask_post("/mvn?seed=1", body), ask("/mvn?seed=1&cov=1,0;0,1&n=2"));
    expect_refusal(ask_post("/gaussian", span_of("{\"mu\":\"1//2\"}")), 400, "mu", "'1//2'");
    expect_refusal(ask_post("/gaussian", span_of("{ // one\n mu: 1}")), 400, "",
                   "line 2, column 2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_doubtful_spelling_keeps_its_values_and_gains_a_note),
        cmocka_unit_test(sobol_points_of_several_dimensions_get_no_note),
        cmocka_unit_test(json_lists_its_notes_and_the_etag_follows_the_body),
        cmocka_unit_test(no_example_of_the_catalogue_has_a_note),
        cmocka_unit_test(no_hint_changes_the_meaning),
        cmocka_unit_test(a_list_as_a_program_prints_it_is_told_what_to_write),
        cmocka_unit_test(comments_in_json_are_passed_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
