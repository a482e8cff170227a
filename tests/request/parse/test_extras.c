/* Ids, names, given uniforms, bounds and rows of weights, as requests spell them. */
#include <stdlib.h>

#include "support/expect.h"

static ask_result post(const char *target, const char *body)
{
    return ask_post(target, span_of(body));
}

static ask_result ask_part(const char *target, request_part part)
{
    request_input input = ask_input(target);
    ask_meter meter;
    input.parts = &part;
    input.part_count = 1;
    ask_meter_start(&meter);
    return ask_within(&input, UINT64_MAX, &meter);
}

static ask_result ask_file(const char *target, const char *name, const char *text)
{
    return ask_part(target, (request_part){span_of(name), span_of(text), span_of("a.csv"), NULL});
}

static ask_result ask_ids(char kind, size_t size, const void *two)
{
    request_array lent = {kind, size, .shape = {1, {2}}, .items = two};
    return ask_part("/uniform?seed=1", (request_part){span_of("id"), .array = &lent});
}

static void an_id_keeps_all_its_digits_by_every_way_in(void **state)
{
    (void)state;
    const char *clean = "/uniform?seed=1&id=(9007199254740993,-1)";
    expect_body(ask("%s", clean), "\"id\":[9007199254740993,-1]");
    expect_same(post("/uniform", "{\"id\":[9007199254740993,-1],\"seed\":1}"), ask("%s", clean));
    expect_same(post("/uniform?seed=1", "{\"id\":[\"9007199254740993\",\"-1\"]}"),
                ask("%s", clean));
    expect_same(post("/uniform?seed=1", "ID\r\n9007199254740993\r\n-1\r\n"), ask("%s", clean));
    expect_same(post("/uniform?seed=1&id.column=who", "age,who\n3,9007199254740993\n4,-1\n"),
                ask("%s", clean));
    expect_same(ask_file("/uniform?seed=1", "id", "age,id\n3,9007199254740993\n4,-1\n"),
                ask("%s", clean));
    expect_same(ask_ids('i', 8, (int64_t[]){9007199254740993, -1}), ask("%s", clean));
    expect_same(ask_ids('u', 8, (uint64_t[]){9007199254740993, UINT64_MAX}), ask("%s", clean));
    expect_same(ask_ids('f', 8, (double[]){7, -1}), ask("/uniform?seed=1&id=[7,-1]"));
    expect_refusal(ask_ids('f', 8, (double[]){7, 1e17}), 400, "id", "[1] is a float beyond 2^53");
    expect_refusal(ask_ids('f', 4, (float[]){2e7F, 1}), 400, "id", "beyond 2^24");
    expect_refusal(ask_ids('b', 1, (char[]){0, 1}), 400, "id", "mask");
    expect_refusal(ask("/uniform?seed=1&id=(1,2.5)"), 400, "id", "id[1]");
}

static void the_answer_has_the_shape_of_the_ids(void **state)
{
    (void)state;
    const char *grid = "/poisson?seed=1&lambda=((1,2,3),(4,5,6))&id=((1,2,3),(4,5,6))";
    expect_body(ask("%s", grid), "\"shape\":[2,3]");
    expect_same(ask("%s&n=6", grid), ask("%s", grid));
    expect_same(ask("%s&n=(2,3)", grid), ask("%s", grid));
    expect_same(ask("/uniform?seed=1&id=4&n=1"), ask("/uniform?seed=1&id=4"));
    expect_body(ask("/brownian?seed=1&steps=2&id=((1,2))"), "\"shape\":[1,2,3]");
    expect_body(ask("/bernoulli?seed=1&id=[]&p=[]"), "\"values\":[]");
    expect_body(ask("/gaussian?u=[]&mu=3"), "\"values\":[]");
    expect_body(ask("/gaussian?at-least=[]&at-most=3"), "\"values\":[]");
    expect_refusal(ask("/bernoulli?seed=1&id=[]&p=3"), 400, "p", "from 0 to 1");
    expect_refusal(ask("%s&n=(5,2,3)", grid), 400, "n", "leave n out");
    expect_refusal(ask("/uniform?seed=1&id=4&n=2"), 400, "n", "change the stream or the name");
    expect_refusal(ask("/uniform?u=0.5&n=2"), 400, "n", "not allowed with u");
    expect_refusal(ask("/poisson?seed=1&id=(1,2)&lambda=(1,2,3)"), 400, "lambda", "one shape");
    expect_refusal(ask("/poisson?seed=1&id=1&lambda=(1,2,3)"), 400, "id", "an id for each");
    expect_refusal(ask("/gaussian?u=((0.5,0.5),(2,0.5))"), 400, "u", "u[1][0]=2");
}

static void a_tables_column_of_ids_is_used_or_noted(void **state)
{
    (void)state;
    const char *by_place = "/poisson?seed=1&lambda=(1.5,9)";
    expect_same(post("/poisson?seed=1", "id,lambda\n70,1.5\n31,9\n"),
                ask("%s&id=(70,31)", by_place));
    expect_same(post("/gaussian?seed=1", "at_least,id\n1.5,70\n2,31\n"),
                ask("/gaussian?seed=1&id=(70,31)&at-least=(1.5,2)"));
    expect_noted(post("/poisson?seed=1", "id,lambda\nann,1.5\nbob,9\n"), "by position",
                 ask("%s", by_place));
    expect_noted(post("/poisson?seed=1&lambda.column=x", "id,x\n70,1.5\n31,9\n"), "by position",
                 ask("%s", by_place));
    expect_noted(ask_file("/poisson?seed=1", "lambda", "id,lambda\n70,1.5\n31,9\n"), "by position",
                 ask("%s", by_place));
    expect_same(post("/poisson?seed=1&lambda.column=x&id.column=id", "id,x\n70,1.5\n31,9\n"),
                ask("%s&id=(70,31)", by_place));
    expect_noted(post("/poisson?seed=1", "lambda,at-most\n1.5,\n9,\n"), "no bound",
                 ask("%s", by_place));
    expect_refusal(post("/poisson", "id,lambda\n70,1.5\n31,9\n"), 400, "id", "without seed");
}

static void headings_alone_are_empty_lists(void **state)
{
    (void)state;
    const char *none = "/poisson?seed=1&lambda=[]&id=[]";
    expect_same(post("/poisson?seed=1", "id,lambda\n"), ask("%s", none));
    expect_same(post("/poisson?seed=1", "\"\";\"town\";\"id\";\"lambda\"\r\n"), ask("%s", none));
    expect_same(post("/poisson?seed=1&lambda.column=x&id.column=who", "who\tx\n"), ask("%s", none));
    expect_same(ask_file("/poisson?seed=1&lambda=[]", "id", "id\n"), ask("%s", none));
    expect_same(ask_file("/poisson?seed=1&lambda=[]", "id", "# id\nid age\n"), ask("%s", none));
    expect_same(post("/gaussian?seed=1", "id,town\n"), ask("/gaussian?seed=1&id=[]"));
    expect_body(ask_file("/categorical?seed=1&id=[]", "row-weights", "id,S,I,R\n"),
                "\"values\":[]");
    expect_refusal(ask_file("/poisson?seed=1", "lambda", "Not Found\n"), 400, "lambda",
                   "no numbers");
    expect_refusal(ask_file("/poisson?seed=1&lambda=1", "id", "A17\n"), 400, "id", "no numbers");
}

static void row_weights_are_a_list_of_rows(void **state)
{
    (void)state;
    const char *clean = "/categorical?seed=1&row-weights=9,1,0;0,7,3";
    expect_body(ask("%s", clean), "\"n\":2,");
    expect_body(ask("%s&n=(5,2)", clean), "\"shape\":[5,2]");
    expect_same(ask_file("/categorical?seed=1", "row-weights", "S,I,R\n9,1,0\n0,7,3\n"),
                ask("%s", clean));
    expect_noted(ask_file("/categorical?seed=1", "row-weights", "id,S,I,R\n50,9,1,0\n90,0,7,3\n"),
                 "by position", ask("%s", clean));
    expect_same(post("/categorical?seed=1&row-weights.column=S,I,R&id.column=id",
                     "id,S,I,R\n5,9,1,0\n2,0,7,3\n"),
                ask("%s&id=(5,2)", clean));
    expect_same(ask("/categorical?seed=1&row-weights=1,2,3"),
                ask("/categorical?seed=1&row-weights=[[1,2,3]]"));
    expect_body(ask("/categorical?seed=1&row-weights=[]&id=[]"), "\"values\":[]");
    expect_body(ask_part("/multinomial?trials=[]",
                         (request_part){span_of("row-weights"),
                                        .array = &(request_array){'f', 8, .shape = {2, {0, 3}}}}),
                "\"values\":[]");
    expect_refusal(ask("%s&id=(1,2,3)", clean), 400, "id", "one shape");
    expect_refusal(ask_file("/categorical", "row-weights", "S,I,R\n9,,1\n2,,3\n"), 400,
                   "row-weights", "line 2, column 2");
    expect_refusal(ask("%s&n=3", clean), 400, "n", "last axes");
    expect_refusal(ask_file("/categorical", "row-weights", "S,id\n9,5\n1,6\n"), 400, "row-weights",
                   "headed id");
}

static void labels_that_are_now_names_stay_labels(void **state)
{
    (void)state;
    expect_same(post("/categorical?seed=1&n=9", "{\"u\":1,\"name\":2,\"id\":3}"),
                ask("/categorical?seed=1&n=9&weights=1,2,3"));
    expect_same(post("/categorical?seed=1&n=9", "id,weights\na,1\nb,2\n"),
                ask("/categorical?seed=1&n=9&weights=1,2"));
    expect_same(post("/multinomial?seed=1&trials=9", "1\n2\n3\n"),
                ask("/multinomial?seed=1&trials=9&weights=1,2,3"));
}

static void a_name_is_text_whose_bytes_count(void **state)
{
    (void)state;
    const char *clean = "/uniform?seed=1&name=d%C3%A9c%C3%A8s+%22%3C1%3E%26";
    expect_body(ask("%s", clean), "\"name\":\"d\xc3\xa9"
                                  "c\xc3\xa8s \\\"<1>&\"");
    expect_same(post("/uniform?seed=1", "{\"name\":\"d\\u00e9c\\u00e8s \\\"<1>&\"}"),
                ask("%s", clean));
    expect_same(post("/uniform?seed=1", "{\"name\":[\"a b\"]}"), ask("/uniform?seed=1&name=a+b"));
    expect_same(ask_file("/uniform?seed=1", "name", " a\r\n"), ask("/uniform?seed=1&name=a"));
    expect_body(ask("/uniform?seed=1&name=[a]"), "\"name\":\"[a]\"");
    expect_body(ask("/uniform?seed=1&name=%064d", 0), "\"name\":\"0000");
    expect_refusal(ask("/uniform?seed=1&name=%065d", 0), 400, "name", "65 bytes");
    expect_refusal(ask("/uniform?seed=1&name=a%%00b"), 400, "name", "control");
    expect_refusal(ask("/uniform?seed=1&name=d%%E9c"), 400, "name", "UTF-8");
    expect_refusal(ask("/uniform?seed=1&name=a&name=A"), 400, "name", "twice");
}

static void a_replay_gives_the_same_answer_and_no_two_share_an_etag(void **state)
{
    (void)state;
    static const char *const targets[] = {
        "/bernoulli?p=0.5&seed=1",
        "/bernoulli?p=0.5&seed=1&name=a",
        "/bernoulli?p=0.5&seed=1&name=A%2B%26+%23",
        "/bernoulli?p=0.5&seed=1&id=0",
        "/bernoulli?p=0.5&seed=1&id=(1)",
        "/bernoulli?p=0.5&seed=1&id=0&method=threshold",
        "/gaussian?u=(0.25,0.5)",
        "/gaussian?u=(0.25,0.75)",
        "/gaussian?seed=1&id=[]",
        "/multinomial?seed=1&trials=(4)&row-weights=1,2;",
        "/categorical?seed=1&row-weights=1;2",
        "/gaussian?seed=1&at-least=(-inf,1)&n=(2,2)",
        "/gaussian?seed=1&at-most=(inf,1)&n=(2,2)&offset=3",
    };
    ask_result first[COUNT_OF(targets)];
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        first[i] = ask("%s", targets[i]);
        assert_int_equal(first[i].status, 200);
        expect_same(ask("%s", first[i].replay), ask("%s", targets[i]));
        for (size_t j = 0; j < i; j++)
            assert_string_not_equal(first[i].etag, first[j].etag);
    }
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        ask_free(&first[i]);
}

static void a_range_of_bytes_is_that_part_of_the_whole(void **state)
{
    (void)state;
    answer *body = ask_open("/mvn?cov=1,0;0,1&seed=1&id=(9,4,7)&format=binary", VARIATE_ISA_AUTO);
    char whole[48], part[48];
    assert_int_equal(answer_read(body, whole, sizeof whole), sizeof whole);
    for (size_t from = 0; from < sizeof whole; from++) {
        answer_seek(body, from);
        assert_int_equal(answer_read(body, part, sizeof part), sizeof whole - from);
        assert_memory_equal(part, whole + from, sizeof whole - from);
    }
    answer_close(body);
}

static void what_would_mislead_is_refused(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"/gaussian?id=1", "id", "without seed"},
        {"/gaussian?name=a", "name", "without seed"},
        {"/gaussian?seed=1&id=", "id", "is a variable unset?"},
        {"/gaussian?seed=1&name=", "name", "is a variable unset?"},
        {"/gaussian?u=", "u", "is a variable unset?"},
        {"/gaussian?seed=1&id=1&offset=0", "offset", "not allowed with id"},
        {"/gaussian?u=0.5&offset=1", "offset", "not allowed with u"},
        {"/gaussian?seed=1&id=1&id=2", "id", "one list in brackets"},
        {"/gaussian?seed=1&id=1,2", "id", "in brackets"},
        {"/gaussian?seed=1&id=1&sampling=sobol", "sampling", "not allowed with id"},
        {"/gaussian?u=0.5&name=a", "name", "no use"},
        {"/bytes?seed=1&id=1", "id", "needs a quantile"},
        {"/gamma?shape=2&lower=1", "lower", "send at-least or at-most"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(ask("%s", cases[i][0]), 400, cases[i][1], cases[i][2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_id_keeps_all_its_digits_by_every_way_in),
        cmocka_unit_test(the_answer_has_the_shape_of_the_ids),
        cmocka_unit_test(a_tables_column_of_ids_is_used_or_noted),
        cmocka_unit_test(headings_alone_are_empty_lists),
        cmocka_unit_test(row_weights_are_a_list_of_rows),
        cmocka_unit_test(labels_that_are_now_names_stay_labels),
        cmocka_unit_test(a_name_is_text_whose_bytes_count),
        cmocka_unit_test(a_replay_gives_the_same_answer_and_no_two_share_an_etag),
        cmocka_unit_test(a_range_of_bytes_is_that_part_of_the_whole),
        cmocka_unit_test(what_would_mislead_is_refused),
    };
    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
