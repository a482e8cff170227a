/* Arrays that a caller lends from its own memory. */
#include <stdlib.h>

#include "support/ask.h"
#include "support/expect.h"

static ask_result ask_lent(const char *target, const char *name, request_array lent,
                           ask_meter *meter)
{
    request_input input = ask_input(target);
    input.parts = &(request_part){.name = span_of(name), .array = &lent};
    input.part_count = 1;
    ask_meter_start(meter);
    return ask_within(&input, UINT64_MAX, meter);
}

static void expect_as_text(const char *target, const char *name, request_array lent,
                           const char *text)
{
    ask_meter meter;
    ask_result got = ask_lent(target, name, lent, &meter);
    ask_result expected = ask("%s&%s=%s", target, name, text);
    assert_int_equal(expected.status, 200);
    assert_int_equal(got.status, 200);
    assert_string_equal(got.body, expected.body);
    ask_free(&got);
    ask_free(&expected);
}

static void an_array_of_any_type_and_order_means_what_its_text_does(void **state)
{
    (void)state;
    const shape grid = {2, {2, 3}}, three = {1, {3}};
    const char *rates = "((1,2,3),(4,5,6))";
    expect_as_text("/poisson?seed=1", "lambda",
                   (request_array){'f', 8, .shape = grid, .items = (double[]){1, 2, 3, 4, 5, 6}},
                   rates);
    expect_as_text("/poisson?seed=1", "lam",
                   (request_array){'i', 4, false, true, grid, (int32_t[]){1, 4, 2, 5, 3, 6}},
                   rates);
    expect_as_text("/binomial?seed=1&p=0.5", "trials",
                   (request_array){'i', 8, .shape = three, .items = (int64_t[]){10, 200, 3000}},
                   "(10,200,3000)");
    expect_as_text("/binomial?seed=1&p=0.5", "trials",
                   (request_array){'f', 8, .shape = three, .items = (double[]){10, 200, 3000}},
                   "(10,200,3000)");
    expect_as_text("/categorical?seed=1&n=9", "weights",
                   (request_array){'f', 4, .shape = three, .items = (float[]){0.5F, 2, 1}},
                   "0.5,2,1");
    expect_as_text("/poisson?seed=1", "lambda", (request_array){'f', 8, .shape = {1, {0}}}, "[]");
    expect_as_text("/poisson?seed=1&n=3", "lambda",
                   (request_array){'f', 8, .shape = {2, {3, 1}}, .items = (double[]){1, 2, 3}},
                   "(1,2,3)");
}

static void an_array_of_the_right_type_is_not_copied(void **state)
{
    (void)state;
    enum { COUNT = 1000000 };
    double *rates = calloc(COUNT, sizeof *rates);
    ask_meter meter;
    ask_result got =
        ask_lent("/poisson?seed=1&format=binary", "lambda",
                 (request_array){'f', 8, .shape = {1, {COUNT}}, .items = rates}, &meter);
    assert_int_equal(got.length, COUNT * sizeof(int64_t));
    assert_in_range(meter.peak, 1, COUNT * sizeof *rates / 10);
    ask_free(&got);
    free(rates);
}

static void a_misplaced_or_bad_array_is_refused_with_its_cause(void **state)
{
    (void)state;
    const double items[] = {1, -2.5};
    const request_array two = {'f', 8, .shape = {1, {2}}, .items = items};
    const struct {
        const char *target, *name, *cause;
        request_array lent;
    } cases[] = {
        {"/poisson?seed=1", "lambda", "lambda[1]=-2.5", two},
        {"/binomial?seed=1&p=0.5", "trials", "entry [1] is not a whole number", two},
        {"/gaussian?seed=1", "offset", "offset must be a single number", two},
        {"/sphere?seed=1", "dim", "dim must be a single number", two},
        {"/gaussian?seed=1", "sigmaa", "did you mean 'sigma'", two},
        {"/gaussian?seed=1", "mu", "plain floats", {'c', 16, .shape = {1, {1}}, .items = items}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ask_meter meter;
        ask_result got = ask_lent(cases[i].target, cases[i].name, cases[i].lent, &meter);
        assert_int_equal(got.status, 400);
        if (!strstr(got.why.detail, cases[i].cause))
            fail_msg("%s", got.why.detail);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_array_of_any_type_and_order_means_what_its_text_does),
        cmocka_unit_test(an_array_of_the_right_type_is_not_copied),
        cmocka_unit_test(a_misplaced_or_bad_array_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
