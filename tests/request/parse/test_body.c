/* POST bodies: JSON, forms and their encodings. */
#include <iconv.h>

#include "support/expect.h"

static const char clean[] = "/gaussian?mu=-1.5&n=3&seed=18446744073709551617&method=polar";

static ask_result post(const char *body)
{
    return ask_post("/gaussian", span_of(body));
}

/* Through glibc's converter. */
static span encoded(const char *utf8, const char *encoding, char out[1024])
{
    iconv_t converter = iconv_open(encoding, "UTF-8");
    char *from = (char *)utf8, *to = out;
    size_t left = strlen(utf8), room = 1024;
    assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    return (span){out, (size_t)(to - out)};
}

static void ordinary_bodies_give_the_answer_of_the_query(void **state)
{
    (void)state;
    static const char *const bodies[] = {
        "{\"mu\":-1.5,\"n\":3,\"seed\":18446744073709551617,\"method\":\"polar\"}",
        "{\"mu\":\"-1.5\",\"n\":\"3\",\"seed\":\"0x10000000000000001\",\"method\":\"Polar\"}",
        "\ufeff{\r\n \"MEAN\" : -15e-1 ,\r\n \"size\": 3.0,\r\n \"engine\": null,\r\n"
        " \"seed\": 1.8446744073709551617e+19,\r\n \"method\": \"polar\"\r\n}\r\n",
        "{\"m\\u0075\":\"\\u22121.5\",\"n\":3,\"n\":3,\"seed\":18446744073709551617,\"method\":"
        "\"\\tpolar\"}",
        "{\"mu\":[-1.5],\"n\":[3],\"seed\":[\"18446744073709551617\"],\"method\":[\"polar\"]}",
        "mu=%E2%88%921.5&n=3&seed=18446744073709551617&method=polar\r\n",
    };
    for (size_t i = 0; i < COUNT_OF(bodies); i++)
        expect_same(post(bodies[i]), ask("%s", clean));
}

static void wide_encodings_read_like_utf8(void **state)
{
    (void)state;
    static const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    static const char marked[] = "\ufeff{\"mu\":\"\u22121.5\",\"n\":3,\"seed\":"
                                 "18446744073709551617,\"method\":\"polar\"}\r\n";
    char buffer[1024];
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        expect_same(ask_post("/gaussian", encoded(marked, encodings[i], buffer)), ask("%s", clean));
        expect_same(ask_post("/gaussian", encoded(marked + 3, encodings[i], buffer)),
                    ask("%s", clean));
        expect_refusal(ask_post("/gaussian", encoded("{\"\U0001F3B2\":1}", encodings[i], buffer)),
                       400, "\U0001F3B2", "no parameter");
    }
    expect_refusal(post("{\"\\ud83c\\udfb2\":1}"), 400, "\U0001F3B2", "no parameter");
}

static void body_and_query_are_read_together(void **state)
{
    (void)state;
    expect_same(ask_post("/gaussian?seed=1&n=2", span_of("{\"mu\":4,\"n\":2}")),
                ask("/gaussian?seed=1&n=2&mu=4"));
    expect_same(ask_post("/gaussian?seed=1", span_of("{\"n\":1,\n}")), ask("/gaussian?seed=1"));
    expect_same(ask_post("/gaussian?seed=1", span_of(" { } ")), ask("/gaussian?seed=1"));
    expect_same(ask_post("/gaussian?seed=1", span_of("\ufeff\r\n")), ask("/gaussian?seed=1"));
    expect_refusal(ask_post("/gaussian?n=2", span_of("{\"size\":3}")), 400, "n",
                   "as n='2' and as size='3'");
}

static void neighbouring_seeds_above_2_to_the_53_stay_apart(void **state)
{
    (void)state;
    expect_body(post("{\"seed\":9007199254740993}"), "\"seed\":\"9007199254740993\"");
    expect_body(post("{\"seed\":9007199254740992}"), "\"seed\":\"9007199254740992\"");
}

static void bad_members_are_refused_by_name(void **state)
{
    (void)state;
    expect_refusal(post("{\"seed\":null}"), 400, "seed", "is empty");
    expect_refusal(post("{\"seed\":[]}"), 400, "seed", "is empty");
    expect_refusal(post("{\"n\":true}"), 400, "n", "n='true'");
    expect_refusal(post("{\"mu\":NaN}"), 400, "mu", "mu='NaN'");
    expect_refusal(post("{\"sigma\":1,5}"), 400, "sigma", "has a comma");
    expect_refusal(post("{\"n\":{\"a\":\"}\"}}"), 400, "n", "n='{\"a\":\"}\"}'");
    expect_refusal(post("{\"mu\":\"1\\u0000\"}"), 400, "mu", "1\\x00");
    expect_refusal(post("{\"n\":1,\"n\":2}"), 400, "n", "twice");
    expect_refusal(post("{\"params\":{\"mu\":1}}"), 400, "params", "it takes: mu");
}

static void broken_json_is_refused_with_its_place(void **state)
{
    (void)state;
    expect_refusal(post("{\"n\":1,\r\n  mu:2}"), 400, "",
                   "line 2, column 3 has 'mu:2}' in place of a name in double quotes");
    expect_refusal(post("{\"n\":1,,}"), 400, "", "column 8");
    expect_refusal(post("{\"n\":1 \"mu\":2}"), 400, "", "in place of ',' or '}'");
    expect_refusal(post("{\"n\" 1}"), 400, "", "in place of ':'");
    expect_refusal(post("{\"n\":}"), 400, "", "in place of a value");
    expect_refusal(post("{\"n\":1}{\"n\":2}"), 400, "", "the end of the body");
}

static void no_prefix_of_a_json_body_is_served(void **state)
{
    (void)state;
    span body = span_of("{\"mu\":[1.5],\"method\":\"pol\\u0061r\",\"n\":25}");
    while (--body.length)
        expect_refusal(ask_post("/gaussian", body), 400, "", "not valid JSON");
}

static void other_kinds_of_body_are_refused(void **state)
{
    (void)state;
    static const char *const bodies[] = {"1,2", "42", "'{n:5}'", "hello"};
    for (size_t i = 0; i < COUNT_OF(bodies); i++)
        expect_refusal(post(bodies[i]), 400, "", "must be a JSON object");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ordinary_bodies_give_the_answer_of_the_query),
        cmocka_unit_test(wide_encodings_read_like_utf8),
        cmocka_unit_test(body_and_query_are_read_together),
        cmocka_unit_test(neighbouring_seeds_above_2_to_the_53_stay_apart),
        cmocka_unit_test(bad_members_are_refused_by_name),
        cmocka_unit_test(broken_json_is_refused_with_its_place),
        cmocka_unit_test(no_prefix_of_a_json_body_is_served),
        cmocka_unit_test(other_kinds_of_body_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
