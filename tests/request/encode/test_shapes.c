/* n as a shape, in every format; and CSV's column names. The flat request is the reference. */
#include <jansson.h>
#include <stdio.h>

#include "support/expect.h"

static void every_spelling_of_a_shape_gives_the_same_answer(void **state)
{
    (void)state;
    const char *clean = "/gaussian?seed=1&n=[2,3]";
    expect_same(ask("/gaussian?seed=1&size=(2,+3)"), ask("%s", clean));
    expect_same(ask("/gaussian?seed=1&n=%%5B2.0%%2C3e0%%5D"), ask("%s", clean));
    expect_same(ask_post("/gaussian?seed=1", span_of("{\"n\": [2, \"3\"]}")), ask("%s", clean));
    expect_same(ask("/gaussian?seed=1&n=(5,)"), ask("/gaussian?seed=1&n=[5]"));
    ask_result result = ask("%s", clean);
    expect_same(ask("%s", result.replay), result);
}

static void a_bad_shape_is_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"1,000", "has a comma"},
        {"[1,000]", "has a comma"},
        {"[2,2.5]", "'2.5' is not a whole number"},
        {"[2,-1]", "'-1' is out of range"},
        {"[2,,3]", "'' is not a number"},
        {"[[2,3]]", "is not a number"},
        {"()", "is not a number"},
        {"[1,1,1,1,1,1,1,1,1]", "too many axes"},
        {"[1e15,1e15]", "at most 2^53"},
        {"[1e9,0]", "counted as 1"},
        {"[2,3]&n=[3,2]", "twice"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(ask("/gaussian?n=%s", cases[i][0]), 400, "n", cases[i][1]);
}

static void json_nests_the_flat_values_and_a_row_comes_last(void **state)
{
    (void)state;
    ask_result flat = ask("/permutation?items=5&seed=1&offset=3&n=840&format=binary");
    ask_result nested = ask("/permutation?items=5&seed=1&offset=3&n=[4,1,210]");
    const int64_t *expected = (const int64_t *)(void *)flat.body;
    json_t *object = json_loads(nested.body, 0, NULL), *plane, *row, *value;
    size_t i, j, k;
    json_array_foreach(json_object_get(object, "values"), i, plane)
    {
        assert_int_equal(json_array_size(plane), 1);
        assert_int_equal(json_array_size(json_array_get(plane, 0)), 210);
        json_array_foreach(json_array_get(plane, 0), j, row)
        {
            assert_int_equal(json_array_size(row), 5);
            json_array_foreach(row, k, value)
                assert_int_equal(json_integer_value(value), *expected++);
        }
    }
    assert_ptr_equal(expected, flat.body + flat.length);
    expect_body(nested, "\"n\":840,\"shape\":[4,1,210,5],");
    json_decref(object);
    ask_free(&flat);
}

static void check_body(const char *target, const char *ending)
{
    ask_result result = ask("%s", target);
    assert_int_equal(result.status, 200);
    assert_true(result.length >= strlen(ending));
    bool whole = strstr(target, "csv");
    assert_string_equal(whole ? result.body : result.body + result.length - strlen(ending), ending);
    ask_free(&result);
}

static void an_axis_of_0_leaves_empty_arrays(void **state)
{
    (void)state;
    check_body("/gaussian?n=[0,3]", ":[]}\n");
    check_body("/gaussian?n=[2,0]", ":[[],[]]}\n");
    check_body("/sphere?n=[2,2,0,5,0]", ":[[[],[]],[[],[]]]}\n");
    check_body("/gaussian?n=[1000,0]", "[],[],[]]}\n");
    check_body("/gaussian?n=[2,0]&format=csv", "");
}

static void a_line_of_csv_is_a_run_of_the_last_axis(void **state)
{
    (void)state;
    check_body("/poisson?lambda=0&n=[2,1,3]&format=csv", "0,0,0\n0,0,0\n");
    check_body("/poisson?lambda=0&n=[2,1]&format=csv&header=false", "0\n0\n");
    check_body("/poisson?lambda=0&n=[1,3]&format=csv&header=true", "x1,x2,x3\n0,0,0\n");
    check_body("/poisson?lambda=0&n=2&format=csv&header=1", "value\n0\n0\n");
    check_body("/sphere?n=0&format=csv&header=True", "x1,x2,x3\n");
    expect_body(ask("/bytes?n=[1,5000]&format=csv&header=true"), ",x4999,x5000\n");
    expect_refusal(ask("/gaussian?header=true"), 400, "header", "format=csv");
}

static void the_etag_tells_shapes_and_headers_apart(void **state)
{
    (void)state;
    static const char *const queries[] = {"n=6", "n=[2,3]", "n=[3,2]", "n=6&header=true"};
    ask_result results[COUNT_OF(queries)];
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        results[i] = ask("/gaussian?seed=1&format=csv&%s", queries[i]);
        for (size_t k = 0; k < i; k++)
            assert_string_not_equal(results[i].etag, results[k].etag);
        ask_free(&results[i]);
    }
}

static void npy_has_the_shape_and_resumes_at_any_byte(void **state)
{
    (void)state;
    const char *target = "/sphere?seed=1&format=npy&n=[2,1,1,1,1,1,5,7]";
    ask_result shaped = ask("%s", target), flat = ask("/sphere?seed=1&format=binary&n=70");
    assert_non_null(strstr(shaped.body + 10, "'shape': (2, 1, 1, 1, 1, 1, 5, 7, 3), }"));
    assert_int_equal(shaped.length, 128 + flat.length);
    assert_memory_equal(shaped.body + 128, flat.body, flat.length);
    answer *body = ask_open(target, VARIATE_ISA_AUTO);
    for (size_t position = 0; position + 16 < shaped.length; position += 37) {
        char piece[16];
        answer_seek(body, position);
        assert_int_equal(answer_read(body, piece, sizeof piece), sizeof piece);
        assert_memory_equal(piece, shaped.body + position, sizeof piece);
    }
    answer_close(body);
    ask_free(&shaped);
    ask_free(&flat);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_of_a_shape_gives_the_same_answer),
        cmocka_unit_test(a_bad_shape_is_refused),
        cmocka_unit_test(json_nests_the_flat_values_and_a_row_comes_last),
        cmocka_unit_test(an_axis_of_0_leaves_empty_arrays),
        cmocka_unit_test(a_line_of_csv_is_a_run_of_the_last_axis),
        cmocka_unit_test(the_etag_tells_shapes_and_headers_apart),
        cmocka_unit_test(npy_has_the_shape_and_resumes_at_any_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
