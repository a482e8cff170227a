/* Paths, names, query strings and the Accept header. */
#include "support/expect.h"

static void ordinary_spellings_give_the_clean_answer(void **state)
{
    (void)state;
    static const char *const spellings[] = {
        "/Gaussian/?MU=1.5&Sigma=2&N=3&SEED=100000&stream=7",
        "//normal?mean=1.5&sd=2&size=3&seed=1e+05&stream=007",
        "/gaussian?loc=+1.5&std=.2e1&count=3.0&seed=100_000&stream=0x7",
        "/gaussian?mu=%2B1.5&stdev=2.0D0&num=3&seed=0x186A0&stream=7&offset=0",
        "/gaussian?&mu=%201.5%20&&stddev=2%0D&n=3&seed=100000&stream=7&",
        "/gaussian?%6Du=1.5&scale=2&n=3&seed=100000&stream=7&method=Box_Muller&engine=PHILOX",
        "/gaussian?mu=1.5&sigma=2&n=3&seed=100000&stream=7&method=boxmuller&dtype=float64",
        "/gaussian?mu=1.5&mean=1.50&sigma=2&n=3&size=3e0&seed=100000&stream=7&format=JSON",
        "/gaussian?mu=\"1.5\"&sigma=[2]&n=3&seed=100000&stream=7&method=\"box-muller\"",
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        expect_same(ask("%s", spellings[i]),
                    ask("/gaussian?mu=1.5&sigma=2&n=3&seed=100000&stream=7"));
}

static void aliases_are_answered_in_canonical_names(void **state)
{
    (void)state;
    expect_body(ask("/normal?method=marsaglia"),
                "{\"distribution\":\"gaussian\",\"method\":\"polar\"");
    expect_body(ask("/gaussian?method=icdf"), "\"method\":\"inverse\"");
    expect_body(ask("/gaussian?dtype=float32"), "\"dtype\":\"f32\"");
    expect_body(ask("/gaussian?sd=3&mean=%%E2%%88%%921"), "\"params\":{\"mu\":-1,\"sigma\":3}");
}

static void an_empty_value_means_the_default(void **state)
{
    (void)state;
    expect_same(ask("/gaussian?mu=&sigma=&n=&method=&engine&format=+&dtype=&seed=1"),
                ask("/gaussian?seed=1"));
}

static void an_empty_seed_stream_or_offset_is_refused(void **state)
{
    (void)state;
    expect_refusal(ask("/gaussian?seed="), 400, "seed", "is empty");
    expect_refusal(ask("/gaussian?seed"), 400, "seed", "is empty");
    expect_refusal(ask("/gaussian?seed=1&stream=%%20"), 400, "stream", "is empty");
    expect_refusal(ask("/gaussian?seed=1&offset="), 400, "offset", "is empty");
}

static void stream_and_offset_need_a_seed(void **state)
{
    (void)state;
    expect_refusal(ask("/gaussian?stream=0"), 400, "stream", "without seed");
    expect_refusal(ask("/gaussian?offset=5"), 400, "offset", "without seed");
}

static void bad_numbers_are_refused_with_what_was_sent_and_what_is_allowed(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"sigma=1,5", "sigma", "sigma='1,5' has a comma"},
        {"n=1,000", "n", "n='1,000' has a comma"},
        {"mu=nan", "mu", "mu='nan' is not a number; it must be "},
        {"mu=1e999", "mu", "mu='1e999' is out of range"},
        {"mu=1.5x", "mu", "mu='1.5x'"},
        {"offset=[1,2]", "offset", "is a list"},
        {"mu=inf", "mu", "inf"},
        {"mu=1%00", "mu", "mu='1\\x00'"},
        {"mu=1%zz", "mu", "mu='1%zz'"},
        {"sigma=-1", "sigma", "-1"},
        {"n=2.5", "n", "is not a whole number"},
        {"n=-1", "n", "from 0 to 2^53"},
        {"n=5;seed=1", "n", "n='5;seed=1'"},
        {"seed=1&stream=18446744073709551616", "stream", "2^64 - 1"},
        {"seed=1&offset=9007199254740992", "offset", "offset + n must be at most 2^53"},
        {"n=100000001", "n", "at most 100000000 values (max-n)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(ask("/gaussian?%s", cases[i][0]), 400, cases[i][1], cases[i][2]);
}

static void the_largest_seed_stream_and_offset_are_echoed_exactly(void **state)
{
    (void)state;
    expect_body(ask("/uniform?seed=0xffffffffffffffffffffffffffffffff&stream=0xffffffffffffffff&"
                    "offset=9007199254740991"),
                "\"seed\":\"340282366920938463463374607431768211455\",\"stream\":"
                "\"18446744073709551615\",\"offset\":9007199254740991,");
    expect_body(ask("/uniform?seed=1e32"), "\"seed\":\"100000000000000000000000000000000\"");
    expect_body(ask("/uniform?seed=2e19"), "\"seed\":\"20000000000000000000\"");
}

static void a_misspelt_name_gets_the_nearest(void **state)
{
    (void)state;
    expect_refusal(ask("/gaussian?sgima=2"), 400, "sgima", "did you mean 'sigma'?");
    expect_refusal(ask("/gaussian?sead="), 400, "sead", "did you mean 'seed'?");
    expect_refusal(ask("/gausian"), 404, "", "did you mean '/gaussian'?");
    expect_refusal(ask("/nromal"), 404, "", "did you mean '/gaussian'?");
    expect_refusal(ask("/gaussian?method=polr"), 400, "method", "did you mean 'polar'?");
    expect_refusal(ask("/gaussian?engine=chacha"), 400, "engine", "did you mean 'chacha20'?");
}

static void a_name_that_is_near_none_gets_the_list(void **state)
{
    (void)state;
    expect_refusal(ask("/gaussian?xyzzy=1"), 400, "xyzzy", "'xyzzy'; it takes: mu, sigma, n, seed");
    expect_refusal(ask("/gaussian?=1"), 400, "", "no parameter ''");
    expect_refusal(ask("/gaussian?format=xml"), 400, "format", "one of: json, binary, npy, csv");
    expect_refusal(ask("/gaussian?dtype=int64"), 400, "dtype", "one of: f64, f32");
    expect_refusal(ask("/gaussian/5000000"), 404, "", "/distributions");
}

static void a_name_is_not_cut_short_at_a_zero_byte_or_its_length(void **state)
{
    (void)state;
    expect_refusal(ask("/gaussian?mu%%00x=1"), 400, "mu\\x00x", "no parameter");
    expect_refusal(ask("/gaussian?method=polar%%00"), 400, "method", "polar\\x00");
    expect_refusal(ask("/gaussian?method=polar______________________________________________x"),
                   400, "method", "not on offer");
}

static void two_different_values_are_refused_naming_both(void **state)
{
    (void)state;
    expect_refusal(ask("/gaussian?sd=1&scale=%%32"), 400, "sigma", "as sd='1' and as scale='2'");
    expect_refusal(ask("/gaussian?n=%%31&n=2"), 400, "n", "as n='1' and as n='2'");
    expect_refusal(ask("/gaussian?method=polar&method=icdf"), 400, "method", "twice");
    expect_refusal(ask("/gaussian?seed=9007199254740993&seed=9007199254740992"), 400, "seed",
                   "twice");
}

static void a_query_is_decoded_only_once(void **state)
{
    (void)state;
    expect_same(ask("/gaussian?seed=1e%%2005&&mu"), ask("/gaussian?seed=100000"));
    expect_refusal(ask("/gaussian?mu=%%2531"), 400, "mu", "'%31'");
}

static void accept_chooses_the_format_unless_it_is_named(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"/gaussian", "*/*", "application/json"},
        {"/gaussian", "text/html,application/xml;q=0.9,*/*;q=0.8", "application/json"},
        {"/gaussian", "application/octet-stream", "application/octet-stream"},
        {"/gaussian", "*/*, Text/CSV; charset=utf-8", "text/csv"},
        {"/gaussian", "text/csv;q=0.5, application/x-npy", "application/x-npy"},
        {"/gaussian", "text/csv;q=0.5, */*", "application/json"},
        {"/gaussian", "text/csv;q=0", "application/json"},
        {"/gaussian?format=json", "text/csv", "application/json"},
        {"/bytes", "*/*", "application/octet-stream"},
        {"/bytes", "application/json", "application/json"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        request_input input = ask_input(cases[i][0]);
        input.accept = span_of(cases[i][1]);
        ask_meter meter;
        ask_meter_start(&meter);
        ask_result result = ask_within(&input, 1, &meter);
        assert_string_equal(result.content_type, cases[i][2]);
        ask_free(&result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ordinary_spellings_give_the_clean_answer),
        cmocka_unit_test(aliases_are_answered_in_canonical_names),
        cmocka_unit_test(an_empty_value_means_the_default),
        cmocka_unit_test(an_empty_seed_stream_or_offset_is_refused),
        cmocka_unit_test(stream_and_offset_need_a_seed),
        cmocka_unit_test(bad_numbers_are_refused_with_what_was_sent_and_what_is_allowed),
        cmocka_unit_test(the_largest_seed_stream_and_offset_are_echoed_exactly),
        cmocka_unit_test(a_misspelt_name_gets_the_nearest),
        cmocka_unit_test(a_name_that_is_near_none_gets_the_list),
        cmocka_unit_test(a_name_is_not_cut_short_at_a_zero_byte_or_its_length),
        cmocka_unit_test(two_different_values_are_refused_naming_both),
        cmocka_unit_test(a_query_is_decoded_only_once),
        cmocka_unit_test(accept_chooses_the_format_unless_it_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
