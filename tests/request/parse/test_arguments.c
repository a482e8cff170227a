/* Lists, matrices, whole numbers and choices, from the client's text through to the answer. */
#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>

#include "request.h"
#include "support/expect.h"

/* "1,1,...,1", for the caller to free. */
static char *ones(size_t count)
{
    char *text = malloc(2 * count);
    for (size_t i = 0; i < count; i++) {
        text[2 * i] = '1';
        text[2 * i + 1] = i + 1 < count ? ',' : '\0';
    }
    return text;
}

static void a_matrix_reads_alike_from_the_query_and_the_body(void **state)
{
    (void)state;
    const char *clean = "/multivariate-gaussian?mean=0,5&cov=1,0.5;0.5,1&seed=1&n=2";
    span body = span_of("{\"cov\": [[1, 0.5], [\"0.5\", 1.0]], \"mean\": \"0, 5\", \"n\": 2}");
    expect_same(ask_post("/multivariate_normal?seed=1", body), ask("%s", clean));
    expect_same(ask("%s&cov=%%5B%%5B1%%2C.5%%5D%%2C+%%5B.5%%2C1%%5D%%5D", clean), ask("%s", clean));
    expect_body(ask("%s", clean), "\"cov\":[[1,0.5],[0.5,1]]");
    expect_body(ask("%s", clean), "\"mean\":[0,5]");
}

static void a_list_may_be_sent_entry_by_entry(void **state)
{
    (void)state;
    const char *clean = "/categorical?weights=1,1,2,1,3&n=9&seed=1";
    const char *run = "weights=1&weights=1&n=9&weights=2&weights=1&weights=3&seed=1";
    expect_same(ask("/categorical?%s", run), ask("%s", clean));
    expect_same(ask_post("/categorical", span_of(run)), ask("%s", clean));
    expect_same(ask("%s&weights=1,1,2,1,3", clean), ask("%s", clean));
    expect_refusal(ask("/categorical?weights=1,2&weights=1,3"), 400, "weights", "twice");
    expect_refusal(ask("/categorical?weights=1,2&weights=1"), 400, "weights", "with commas");
    expect_refusal(ask("/categorical?weights=1&p=1"), 400, "weights", "with commas");
    expect_refusal(ask_post("/categorical?weights=1", span_of("weights=1")), 400, "weights",
                   "with commas");
    expect_refusal(ask_post("/categorical", span_of("{\"p\":1,\"p\":2}")), 400, "weights", "twice");
    expect_refusal(ask("/mvn?cov=1&cov=0&cov=0&cov=1"), 400, "cov", "with commas");
}

static void integers_may_end_just_past_the_largest_i64(void **state)
{
    (void)state;
    expect_same(ask("/integers?high=9223372036854775808&n=9&seed=1"),
                ask("/integers?max=9223372036854775807&n=9&seed=1"));
    expect_refusal(ask("/integers?high=9223372036854775809"), 400, "high", "out of range");
    expect_refusal(ask("/integers?max=9223372036854775808"), 400, "max", "out of range");
}

static void a_long_list_is_echoed_as_its_length_and_hash(void **state)
{
    (void)state;
    double values[65];
    for (size_t i = 0; i < COUNT_OF(values); i++)
        values[i] = 1;
    unsigned char hash[16];
    char hex[33], expected[128], *list = ones(COUNT_OF(values));
    crypto_generichash(hash, sizeof hash, (const unsigned char *)values, sizeof values, NULL, 0);
    snprintf(expected, sizeof expected, "\"weights\":{\"length\":65,\"hash\":\"%s\"}",
             sodium_bin2hex(hex, sizeof hex, hash, sizeof hash));
    expect_body(ask("/categorical?weights=%s", list), expected);
    expect_body(ask("/categorical?weights=%s", list + 2), "\"weights\":[1,1,");
    free(list);
}

static void the_replay_url_is_left_out_above_2_kb(void **state)
{
    (void)state;
    for (size_t count = 1000; count < 1300; count++) {
        char *list = ones(count);
        ask_result result = ask("/categorical?weights=%s&seed=1", list);
        size_t length = strlen("/categorical?weights=&n=1&seed=1&format=json") + strlen(list);
        assert_int_equal(strlen(result.replay), length <= 2048 ? length : 0);
        expect_body(result, "values");
        free(list);
    }
}

static void whole_and_infinite_parameters_are_echoed_exactly(void **state)
{
    (void)state;
    expect_body(ask("/integers?low=-9223372036854775808&high=-9.223372036854775807e18&format=csv"),
                "-9223372036854775808\n");
    expect_body(ask("/integers?high=9007199254740993"), "\"high\":9007199254740993");
    expect_body(ask("/truncated-gaussian?low=-Infinity"), "\"low\":\"-inf\",\"high\":\"inf\"");
}

static void a_choice_is_read_like_any_name(void **state)
{
    (void)state;
    const char *table = "/inverse-cdf?x=0,1&cdf=0,1&interpolation";
    expect_body(ask("%s=STEP", table), "\"interpolation\":\"step\"");
    expect_refusal(ask("%s=liner", table), 400, "interpolation", "did you mean 'linear'?");
}

static void names_that_mean_something_else_elsewhere_are_explained(void **state)
{
    (void)state;
    expect_refusal(ask("/lognormal?Mean=1"), 400, "Mean", "'Mean' is ambiguous on /lognormal: ");
    expect_refusal(ask("/binomial?n=10&p=0.5&size=3"), 400, "n", "called 'trials'");
}

static void max_n_counts_every_value_of_a_row(void **state)
{
    (void)state;
    ask_meter meter;
    ask_meter_start(&meter);
    request_input input = ask_input("/sphere?dim=3&n=4");
    expect_body(ask_within(&input, 12, &meter), "values");
    expect_refusal(ask_within(&input, 11, &meter), 400, "n", "which is 3 such rows");
    input = ask_input("/sphere?dim=2048&n=9007199254740992");
    expect_refusal(ask_within(&input, UINT64_MAX, &meter), 400, "n", "too many");
}

static void a_wide_row_resumes_in_its_middle(void **state)
{
    (void)state;
    const char *target = "/permutation?items=100000&n=2&seed=1&format=binary";
    ask_result whole = ask("%s", target);
    answer *body = ask_open(target, VARIATE_ISA_AUTO);
    assert_true(answer_describe(body)->heavy);
    char buffer[64];
    for (size_t position = 799971; position < whole.length; position += 400001) {
        answer_seek(body, position);
        size_t length = answer_read(body, buffer, sizeof buffer);
        assert_in_range(length, 27, sizeof buffer);
        assert_memory_equal(buffer, whole.body + position, length);
    }
    answer_close(body);
    ask_free(&whole);
}

static bool setup_is_heavy(const char *target)
{
    request_input input = ask_input(target);
    problem why;
    request *checked = request_read(&input, &(request_host){0}, &why);
    assert_non_null(checked);
    bool heavy = request_setup_is_heavy(checked);
    request_release(checked);
    return heavy;
}

static void long_lists_and_wide_rows_are_known_to_be_heavy(void **state)
{
    (void)state;
    char *list = ones(10000), *target;
    assert_true(asprintf(&target, "/categorical?weights=%s", list) > 0);
    assert_true(request_reading_is_heavy(&(request_input){.body = span_of(list)}));
    assert_false(request_reading_is_heavy(&(request_input){.query = span_of("n=1e9")}));
    assert_true(setup_is_heavy(target));
    assert_true(setup_is_heavy("/permutation?items=1e6"));
    assert_false(setup_is_heavy("/integers?high=1e9&n=1e9"));
    assert_false(setup_is_heavy("/categorical?weights=1,2,3"));
    free(target);
    free(list);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matrix_reads_alike_from_the_query_and_the_body),
        cmocka_unit_test(a_list_may_be_sent_entry_by_entry),
        cmocka_unit_test(integers_may_end_just_past_the_largest_i64),
        cmocka_unit_test(a_long_list_is_echoed_as_its_length_and_hash),
        cmocka_unit_test(the_replay_url_is_left_out_above_2_kb),
        cmocka_unit_test(whole_and_infinite_parameters_are_echoed_exactly),
        cmocka_unit_test(a_choice_is_read_like_any_name),
        cmocka_unit_test(names_that_mean_something_else_elsewhere_are_explained),
        cmocka_unit_test(max_n_counts_every_value_of_a_row),
        cmocka_unit_test(a_wide_row_resumes_in_its_middle),
        cmocka_unit_test(long_lists_and_wide_rows_are_known_to_be_heavy),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
