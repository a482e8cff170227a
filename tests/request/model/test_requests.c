/* How a model and its inputs are sent, and how its rows are answered. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/expect.h"

#define FILE_PART(name, text)                                                                      \
    {                                                                                              \
        span_of(name), span_of(text), span_of("a.txt"), NULL                                       \
    }
#define SEND(target, body, ...)                                                                    \
    send_parts(target, body, (request_part[]){__VA_ARGS__},                                        \
               sizeof((request_part[]){__VA_ARGS__}) / sizeof(request_part))

static ask_result send_parts(const char *target, const char *body, const request_part *parts,
                             size_t count)
{
    ask_meter meter;
    request_input input = ask_input(target);
    input.body = span_of(body);
    input.parts = parts;
    input.part_count = count;
    ask_meter_start(&meter);
    return ask_within(&input, 100000000, &meter);
}

#define PLUS "/model?seed=1&n=2&model=x~gaussian(mu=1%%2B2);y=x%%2B1"

static void the_text_is_a_field_a_file_or_the_body(void **state)
{
    static const char *const bodies[] = {
        "x ~ gaussian(mu=1+2)\ny = x+1",
        "x~gaussian(mu=1+2);y=x+1",
        "model=x+%7E+gaussian%28mu%3D1%2B2%29%0D%0Ay+%3D+x%2B1",
        "format=json&model=x ~ gaussian(mu=1+2)\ny = x+1\n",
        "{\"model\": \"x ~ gaussian(mu=1+2)\\ny = x+1\"}",
        "{\"model\": [\"x ~ gaussian(mu=1+2) # \\\"\", \"y = x+1\"]}",
        ("--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"m\"\r\n\r\n"
         "x ~ gaussian(mu=1+2)\ny = x+1\r\n--b--\r\n"),
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(bodies); i++)
        expect_same(ask_post("/model?seed=1&n=2", span_of(bodies[i])), ask(PLUS));
    expect_same(ask("/Model/?model=x~gaussian(mu=1+2);y=x+1&seed=1&size=2"), ask(PLUS));
    expect_same(SEND("/model?seed=1&n=2", NULL, FILE_PART("model", bodies[0])), ask(PLUS));

    expect_same(ask("/model?seed=1&model=x+~+uniform"), ask("/model?seed=1&model=x~uniform"));
    expect_same(ask("/model?seed=1&model=y+%%3D+2+%%23+two"), ask("/model?seed=1&model=y=2"));

    expect_refusal(ask("/model?n=2"), 400, "model", "model is missing");
    expect_refusal(ask_post("/model", span_of("n=2&seed=1")), 400, "model", "model is missing");
    expect_refusal(ask("/model?model=@m.txt"), 400, "model", "names a file");
    expect_refusal(ask(PLUS "&model=z=1"), 400, "model", "sent twice");
    expect_refusal(ask_post("/model", span_of("x ~ uniform # oney ~ uniform")), 400, "model",
                   "curl -d");
    expect_refusal(ask_post("/model", span_of("x ~ uniform()y ~ uniform()")), 400, "model",
                   "curl -d");
    expect_refusal(ask("/modle"), 404, "", "did you mean '/model'");
}

static void what_a_model_has_no_use_for_is_refused(void **state)
{
    static const char *const cases[][3] = {
        {"name=a", "name", "/model takes no name"},
        {"u=0.5", "u", "/model takes no u"},
        {"method=inverse", "method", "/model takes no method"},
        {"dtype=f32", "dtype", "/model takes no dtype"},
        {"at_least=0", "at-least", "goes with its column"},
        {"rate=1", "rate", "the model uses no input 'rate'"},
        {"x=1", "x", "the model uses no input 'x'"},
        {"tol=2", "tol", "from 0 to 1"},
        {"points=2", "points", "needs sampling=latin"},
        {"id=(1,2)&sampling=sobol", "sampling", "id needs sampling=random"},
        {"id=(1,2)&offset=1", "offset", "not allowed with id"},
        {"id=(1,2,3)", "n", "id has 3 entries"},
        {"sampling=latin&offset=0", "points", "offset was sent without points"},
        {"sampling=latin&offset=9&points=10", "offset", "need 11 points"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(ask(PLUS "&%s", cases[i][0]), 400, cases[i][1], cases[i][2]);
    expect_refusal(ask("/model?model=x=1&n=[2,2]"), 400, "n", "one axis");
}

#define AGES "/model?seed=1&model=x~gaussian(mu=age,sigma=Sd)"
#define PEOPLE "id,town,age,Sd\n7,Ulm,30,1\n-2,Aue,71.5,2\n"

static void inputs_come_as_numbers_lists_files_and_columns(void **state)
{
    const char *clean = AGES "&age=(30,71.5)&Sd=(1,2)&id=(7,-2)";
    const request_array ages = {'f', 8, .shape = {1, {2}}, .items = (double[]){30, 71.5}};
    (void)state;
    expect_body(ask("%s", clean), "\"age\":[30,71.5],\"Sd\":[1,2]}");
    expect_same(ask_post(AGES, span_of(PEOPLE)), ask("%s", clean));
    expect_refusal(ask_post(AGES "&Sd=1", span_of("id\n7\n8\n")), 400, "model",
                   "age is not defined");
    expect_refusal(ask_post(AGES "&Sd.column=s", span_of("s\n7\n8\n")), 400, "model",
                   "age is not defined");
    expect_same(ask_post(AGES, span_of("{\"age\":[30,71.5],\"Sd\":[1,2],\"id\":[7,-2]}")),
                ask("%s", clean));
    expect_same(ask_post(AGES "&age.column=a&id.column=3", span_of("a;Sd;k\n30;1;7\n71,5;2;-2\n")),
                ask("%s", clean));
    expect_same(SEND(AGES, NULL, FILE_PART("age", PEOPLE), FILE_PART("Sd", PEOPLE),
                     FILE_PART("id", PEOPLE)),
                ask("%s", clean));
    expect_same(
        SEND(AGES "&id=(7,-2)", NULL, {span_of("age"), .array = &ages}, FILE_PART("Sd", "1\n2\n")),
        ask("%s", clean));
    expect_body(ask(AGES "&age=()&Sd=1&id=()"), "\"values\":[]}");
    expect_body(ask("/model?model=k~categorical(p=w)&w=0,0,1&n=2"), "[[2],[2]]");
    expect_body(ask("/model?model=k~categorical(row_weights=w)&w=0,1;1,0"), "[[1],[0]]");

    expect_refusal(ask(AGES "&age=1&sd=1"), 400, "sd", "did you mean 'Sd'");
    expect_refusal(ask_post(AGES, span_of("age,Sd,age\n1,2,3\n4,5,6\n")), 400, "", "both headed");
    expect_refusal(ask(AGES "&age=1"), 400, "model", "Sd is not defined");
    expect_refusal(ask(AGES "&age=&Sd=1"), 400, "age", "age is empty");
    expect_refusal(ask(AGES "&age=1&Sd=1&age=2"), 400, "age", "sent twice");
    expect_refusal(ask(AGES "&age=(1,2)&Sd=(1,2,3)"), 400, "Sd", "they must agree");
    expect_refusal(ask(AGES "&age=(1,2)&Sd=1&n=5"), 400, "n", "leave n out");
    expect_refusal(ask(AGES "&age=((1,2),(3,4))&Sd=1"), 400, "age", "one entry for each row");
    expect_refusal(ask(AGES "&age=(1,2)&Sd=(1,-3)&id=(8,9)"), 400, "model",
                   "row 1, with id 9, is bad in x: sigma=-3 is not allowed");
    expect_refusal(SEND(AGES "&Sd=1", NULL,
                        {span_of("age"), .array = &(request_array){'f', 8, .shape = {1, {2}},
                                                                   .items = (double[]){1, NAN}}}),
                   400, "age", "nan in its entry 1");
}

#define THREE "/model?seed=1&n=3&format=csv&model=a~uniform;b~uniform;c~uniform;"

static void expect_values(ask_result sent, ask_result clean)
{
    assert_string_equal(sent.body ? sent.body : sent.why.detail, clean.body);
    ask_free(&sent);
    ask_free(&clean);
}

static void a_matrix_is_matched_by_its_labels(void **state)
{
    static const char *const tables[] = {
        "a,b,c\n1,0.5,-0.2\n0.5,1,0\n-0.2,0,1\n",
        ",c,a,b\nc,1,-0.2,0\na,-0.2,1,0.5\nb,0,0.5,1\n",
        "\"\";\"a\";\"b\";\"c\"\r\n\"c\";-0,2;0;1\r\n\"a\";1;0,5;-0,2\r\n\"b\";0,5;1;0\r\n",
        "b 1 0.5 0\na 0.5 1 -0.2\nc 0 -0.2 1\n",
        ("{\"a\":{\"a\":1,\"b\":0.5,\"c\":-0.2},\"b\":{\"a\":0.5,\"b\":1,\"c\":0},"
         "\"c\":{\"a\":-0.2,\"b\":0,\"c\":1}}"),
        "{\"columns\":[\"a\",\"b\",\"c\"],\"data\":[[1,0.5,-0.2],[0.5,1,0],[-0.2,0,1]]}",
    };
    static const char *const bad[][2] = {
        {"a,B\n1,0.5\n0.5,1\n", "the label \"B\" is no column (did you mean b?)"},
        {"1,0.5\n0.5,1\n", "m has no labels"},
        {"a,b\n4,0.5\n0.5,1\n", "is it a covariance?"},
        {"a,b\n1,0.5\n0,1\n", "0.5 and 0 for a with b"},
        {"a,a\n1,0.5\n0.5,1\n", "the label \"a\" twice"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        expect_values(SEND(THREE "spearman(*)=m", NULL, FILE_PART("m", tables[i])),
                      ask(THREE "spearman(a,b)=0.5;spearman(a,c)=-0.2"));
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        expect_refusal(SEND(THREE "rho(*)=m", NULL, FILE_PART("m", bad[i][0])), 400, "model",
                       bad[i][1]);
    expect_refusal(SEND(THREE "rho(*)=m", NULL, FILE_PART("m", ",a,b\na,1,0\nc,0,1\n")), 400, "m",
                   "headed 'b', but no row");
}

static void the_replay_gives_the_same_answer(void **state)
{
    static const char *const targets[] = {
        "/model?model=x~beta(a=r,b=2%2Br);%CE%BC=x*w&r=2&w=(1,2)&format=csv&header=false",
        ("/model?model=a~uniform;b~uniform;rho(*)=m&m=b,a%0A1,0.5%0A0.5,1&tol=0.1&n=200&sampling="
         "latin"),
        "/model?model=k~categorical(weights=w)&w=1,2,3&id=(5,6)&seed=4&engine=aes&format=npy",
        "/model?model=k~categorical(row_weights=w)&w=1,2;&sampling=sobol&first-dimension=3",
        "/gaussian?sampling=latin&n=[5,2]",
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        ask_result first = ask("%s", targets[i]), again = ask("%s", first.replay);
        assert_string_equal(again.why.detail, "");
        assert_int_equal(first.length, again.length);
        assert_memory_equal(first.body, again.body, first.length);
        ask_free(&first);
        ask_free(&again);
    }
    expect_body(ask("/gaussian?sampling=latin&n=[5,2]"), "\"sampling\":\"latin\",\"points\":5,");
    expect_refusal(ask("/gaussian?points=5"), 400, "points", "for sampling=latin");
    expect_refusal(ask("/gaussian?sampling=latin&points=0"), 400, "points", "from 1 to");
}

static void notes_tell_what_is_not_exact(void **state)
{
    (void)state;
    expect_body(ask("/model?model=a~uniform;k~poisson(lambda=3);spearman(a,k)=0.5"),
                "since k has ties");
    expect_body(ask("/model?model=a~uniform;k~inverse_cdf(x=[0,1],cdf=[0.1,1]);kendall(a,k)=0.5"),
                "since k has ties");
    expect_body(ask("/model?model=a~uniform;b~gamma(shape=2);kendall(a,b)=0.5"), "],\"values\"");
    expect_body(ask("/model?model=a~uniform;b~wald(mean=1,shape=1,at_least=20*a)"), "sure only to");
    expect_body(ask("/model?model=a~uniform;b~gaussian(mu=a);kendall(a,b)=0.5"),
                "since b has parameters");
    expect_body(ask("/model?model=a~uniform;b~uniform;rho(a,b)=0.5&sampling=latin&n=99"),
                "as few as 99");
    expect_body(ask("/model?model=a~uniform;b~uniform;rho(a,b)=0.5&sampling=latin&n=100"),
                "],\"values\"");
}

#define MIXED "/model?seed=1&model=x=1.5;_h=2;k~integers(min=-7,max=-7);y=-_h*0"

static void each_format_has_the_columns_and_their_types(void **state)
{
    const char header[] = "\x93NUMPY\1\0v\0{'descr': [('x', '<f8'), ('k', '<i8'), ('y', '<f8')], "
                          "'fortran_order': False, 'shape': (2,), }";
    const struct {
        double x;
        int64_t k;
        double y;
    } rows[] = {{1.5, -7, 0}, {1.5, -7, 0}};
    (void)state;
    expect_body(ask(MIXED "&n=2"), "\"columns\":[\"x\",\"k\",\"y\"],\"dtypes\":[\"f64\",\"i64\","
                                   "\"f64\"],\"values\":[[1.5,-7,0.0],[1.5,-7,0.0]]}\n");
    ask_result csv = ask(MIXED "&n=2&format=csv"), bare = ask(MIXED "&format=csv&header=false");
    ask_result npy = ask(MIXED "&n=2&format=npy"), binary = ask(MIXED "&n=2&format=binary");
    assert_string_equal(csv.body, "x,k,y\n1.5,-7,0.0\n1.5,-7,0.0\n");
    assert_string_equal(bare.body, "1.5,-7,0.0\n");
    assert_memory_equal(npy.body, header, sizeof header - 1);
    assert_int_equal(npy.length, 128 + sizeof rows);
    assert_memory_equal(npy.body + 128, rows, sizeof rows);
    assert_int_equal(binary.length, sizeof rows);
    assert_memory_equal(binary.body, rows, sizeof rows);
    ask_free(&csv), ask_free(&bare), ask_free(&npy), ask_free(&binary);
}

#define HIERARCHY "/model?seed=1&n=2500&model=a~gamma(shape=2);k~poisson(lambda=a);z=a*k"

static void any_pieces_and_any_seek_give_the_same_bytes(void **state)
{
    static const char *const targets[] = {HIERARCHY "&format=npy", HIERARCHY "&format=csv",
                                          HIERARCHY, HIERARCHY "&format=binary&sampling=sobol"};
    problem why;
    (void)state;
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        ask_result whole = ask("%s", targets[i]);
        answer *body = ask_open(targets[i], VARIATE_ISA_AUTO);
        char piece[4096];
        for (size_t start = 0; start < (answer_describe(body)->sized ? whole.length : 1);
             start = 3 * start + 41) {
            size_t at = start, size = 1, got;
            if (start)
                answer_seek(body, start);
            assert_true(answer_look_ahead(body, start % 2 ? 999 : UINT64_MAX, &why));
            for (; (got = (at % 2 ? answer_read : answer_read_block)(body, piece, size));
                 at += got) {
                assert_memory_equal(piece, whole.body + at, got);
                size = size * 7 % 4093;
            }
            assert_int_equal(at, whole.length);
        }
        answer_close(body);
        ask_free(&whole);
    }
}

#define THIRD_IS_BAD "/model?seed=1&offset=5&model=y=1;x=log(v)&v=(1,1,-2,1)&format="

static void a_bad_row_ends_the_body_unfinished(void **state)
{
    static const char *const endings[][2] = {
        {"json", "\"values\":[[1.0,0.0],[1.0,0.0],["},
        {"csv", "y,x\n1.0,0.0\n1.0,0.0\n\"broken off: line 1, character 5: row 7 is bad in x: its "
                "formula gives nan, which is no finite number (v=-2)"}};
    char target[128], text[4096];
    problem why;
    (void)state;
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        snprintf(target, sizeof target, THIRD_IS_BAD "%s", endings[i][0]);
        answer *body = ask_open(target, VARIATE_ISA_AUTO);
        size_t length = answer_read(body, text, sizeof text - 1);
        text[length] = '\0';
        assert_string_equal(text + length - strlen(endings[i][1]), endings[i][1]);
        assert_true(answer_was_broken(body, &why) && !answer_was_cancelled(body));
        assert_int_equal(why.status, 400);
        answer_close(body);
    }

    answer *body = ask_open(THIRD_IS_BAD "binary", VARIATE_ISA_AUTO);
    assert_true(answer_look_ahead(body, 32, &why));
    assert_int_equal(answer_read(body, text, sizeof text), 32);
    for (uint64_t start = 0; start < 64; start += 4) {
        answer_seek(body, start);
        assert_int_equal(answer_look_ahead(body, 64 - start, &why), start >= 48);
    }
    answer_close(body);
}

/* Reads it whole, by `threads`; with `fill`, straight into place. */
static span read_shared(const char *target, unsigned threads, bool fill, problem *why)
{
    request_input input = ask_input(target);
    request *checked =
        request_read(&input, &(request_host){.max_n = UINT64_MAX, .threads = threads}, why);
    answer *body = answer_open(checked, (variate_seed){0}, why);
    size_t length = answer_describe(body)->length;
    char *bytes = calloc(length, 1);
    request_release(checked);
    if (fill)
        answer_fill(body, &(answer_sink){.values = bytes});
    else if (answer_look_ahead(body, UINT64_MAX, why))
        length = answer_read(body, bytes, length);
    if (!answer_was_broken(body, why))
        *why->detail = '\0';
    answer_close(body);
    return (span){bytes, length};
}

static void threads_change_no_byte_and_no_refusal(void **state)
{
    static const char *const endings[] = {"&n=5.9e5&format=binary", "&n=9e5&format=binary",
                                          "&n=9e5&offset=3&format=csv"};
    ask_result row = ask("/uniform?seed=1&name=x&id=600000&format=csv");
    (void)state;
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        char target[256];
        problem alone, shared;
        snprintf(target, sizeof target, "/model?seed=1&model=x~uniform;y=1/(x!=%.17g)%s",
                 strtod(row.body, NULL), endings[i]);
        span one = read_shared(target, 1, false, &alone);
        assert_int_equal(strstr(alone.detail, "row 600000 is bad") != NULL, i > 0);
        for (int fill = 0; fill <= (i < 2); fill++) {
            span many = read_shared(target, 3, fill, &shared);
            assert_true(fill || many.length == one.length);
            assert_true(memcmp(many.start, one.start, one.length) == 0);
            assert_string_equal(shared.detail, alone.detail);
            free((void *)many.start);
        }
        free((void *)one.start);
    }
    ask_free(&row);
}

static void each_allocation_may_fail(void **state)
{
    request_input input = ask_input(THREE "d~poisson(lambda=w*v);rho(*)=m&m=a,b%0A1,0%0A0,1&w=2");
    ask_result result = {0};
    (void)state;
    input.body = span_of("v\n1\n2\n3\n");
    for (size_t failing = 1; result.status != 200; failing++) {
        ask_meter meter;
        ask_meter_start(&meter);
        meter.failing = failing;
        result = ask_within(&input, 100, &meter);
        assert_int_equal(result.status, meter.calls < failing ? 200 : 503);
    }
    ask_free(&result);
}

static void memory_does_not_grow_with_the_rows(void **state)
{
    size_t peaks[2];
    (void)state;
    for (size_t i = 0; i < 2; i++) {
        ask_meter meter;
        request_input input = ask_input(i ? "/model?model=a~uniform;b=a&format=binary&n=4e6"
                                          : "/model?model=a~uniform;b=a&format=binary&n=1e6");
        ask_meter_start(&meter);
        ask_result result = ask_within(&input, UINT64_MAX, &meter);
        assert_int_equal(result.status, 200);
        peaks[i] = meter.peak;
        ask_free(&result);
    }
    assert_int_equal(peaks[0], peaks[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_text_is_a_field_a_file_or_the_body),
        cmocka_unit_test(what_a_model_has_no_use_for_is_refused),
        cmocka_unit_test(inputs_come_as_numbers_lists_files_and_columns),
        cmocka_unit_test(a_matrix_is_matched_by_its_labels),
        cmocka_unit_test(the_replay_gives_the_same_answer),
        cmocka_unit_test(notes_tell_what_is_not_exact),
        cmocka_unit_test(each_format_has_the_columns_and_their_types),
        cmocka_unit_test(any_pieces_and_any_seek_give_the_same_bytes),
        cmocka_unit_test(a_bad_row_ends_the_body_unfinished),
        cmocka_unit_test(threads_change_no_byte_and_no_refusal),
        cmocka_unit_test(each_allocation_may_fail),
        cmocka_unit_test(memory_does_not_grow_with_the_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
