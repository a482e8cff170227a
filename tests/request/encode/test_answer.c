/* Answers in every format, for everything in the catalogue. The binary form is the reference. */
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/expect.h"

static const char *const formats[] = {"json", "binary", "npy", "csv"};

typedef struct target {
    char text[1024];
} target;

static target example_of(const variate_distribution *law, const char *format, const char *rest)
{
    target out;
    FILE *file = fmemopen(out.text, sizeof out.text, "w");
    fprintf(file, "/%s?seed=7&format=%s&%s", law->name, format, rest);
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++)
        if (parameter->example)
            fprintf(file, "&%s=%s", parameter->name, parameter->example);
    fclose(file);
    return out;
}

static ask_result served(target asked)
{
    ask_result result = ask("%s", asked.text);
    if (result.status != 200)
        fail_msg("%s: %s", asked.text, result.why.detail);
    return result;
}

/* Reads one value with libc, and requires the bits at `expected`. */
static const char *check_value(const char *text, variate_dtype dtype, const char *expected)
{
    union {
        double f64;
        float f32;
        int64_t i64;
    } value;
    char *end;
    if (dtype == VARIATE_F64)
        value.f64 = strtod(text, &end);
    else if (dtype == VARIATE_F32)
        value.f32 = strtof(text, &end);
    else
        value.i64 = strtoll(text, &end, 10);
    assert_ptr_not_equal(end, text);
    assert_memory_equal(&value, expected, variate_dtype_size(dtype));
    return end;
}

/* `marks` follow a value inside a line, and at the end of a line, of a row, and of them all. */
static void check_text(const char *text, const ask_result *binary, variate_dtype dtype, size_t line,
                       size_t width, const char *const marks[4])
{
    size_t size = variate_dtype_size(dtype), count = binary->length / size;
    for (size_t i = 1; i <= count; i++) {
        text = check_value(text, dtype, binary->body + (i - 1) * size);
        const char *mark = marks[(i % line == 0) + (i % width == 0) + (i == count)];
        assert_int_equal(strncmp(text, mark, strlen(mark)), 0);
        text += strlen(mark);
    }
    assert_string_equal(text, "");
}

static void check_formats(const variate_distribution *law, variate_dtype dtype)
{
    enum { ROWS = 601 };
    char rest[32];
    snprintf(rest, sizeof rest, "n=%d&dtype=%s", ROWS, variate_dtype_name(dtype));
    ask_result json = served(example_of(law, "json", rest)),
               csv = served(example_of(law, "csv", rest));
    ask_result binary = served(example_of(law, "binary", rest)),
               npy = served(example_of(law, "npy", rest));
    size_t width = binary.length / ROWS / variate_dtype_size(dtype);

    json_t *object = json_loads(json.body, JSON_REJECT_DUPLICATES, NULL);
    const json_t *values = json_object_get(object, "values");
    size_t columns = json_array_size(json_array_get(json_array_get(values, 0), 0));
    size_t line = columns ? columns : width, row_axes = (size_t)law->rows + (columns > 0);
    assert_int_equal(json_array_size(values), ROWS);
    json_decref(object);

    static const char *const openings[] = {"\"values\":[", "\"values\":[[", "\"values\":[[["};
    static const char *const marks[][4] = {
        {",", ",", ",", "]}\n"}, {",", "],[", "],[", "]]}\n"}, {",", "],[", "]],[[", "]]]}\n"}};
    check_text(csv.body, &binary, dtype, line, width, (const char *const[]){",", "\n", "\n", "\n"});
    check_text(strstr(strstr(json.body, "\"seed\":"), openings[row_axes]) +
                   strlen(openings[row_axes]),
               &binary, dtype, line, width, marks[row_axes]);

    char axes[64];
    if (columns)
        snprintf(axes, sizeof axes, "'shape': (%d, %zu, %zu)", ROWS, width / columns, columns);
    else
        snprintf(axes, sizeof axes, law->rows ? "'shape': (%d, %zu)" : "'shape': (%d,)", ROWS,
                 width);
    assert_non_null(strstr(npy.body + 10, axes));
    assert_int_equal(npy.length, 128 + binary.length);
    assert_memory_equal(npy.body + 128, binary.body, binary.length);
    ask_free(&json);
    ask_free(&csv);
    ask_free(&binary);
    ask_free(&npy);
}

static void every_format_holds_the_same_values(void **state)
{
    (void)state;
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++)
        for (variate_dtype dtype = VARIATE_F64; dtype <= VARIATE_U8; dtype++)
            if (variate_offers_dtype(law, dtype))
                check_formats(law, dtype);
}

/* Each buffer is misaligned and ends where its allocation does, for the sanitizer to guard. */
static void check_pieces(target asked, size_t piece, variate_isa isa)
{
    ask_result whole = served(asked);
    answer *body = ask_open(asked.text, isa);
    char *buffer = malloc(piece + 1);
    for (size_t done = 0; done < whole.length; done += piece) {
        size_t expected = whole.length - done < piece ? whole.length - done : piece;
        assert_int_equal(answer_read(body, buffer + 1, piece), expected);
        assert_memory_equal(buffer + 1, whole.body + done, expected);
    }
    assert_int_equal(answer_read(body, buffer + 1, piece), 0);
    assert_int_equal(answer_values_served(body), answer_describe(body)->values);
    free(buffer);
    answer_close(body);
    ask_free(&whole);
}

/* Rows that cross a block's end; few of them where each is a block. */
static const char *enough_rows(const variate_distribution *law)
{
    ask_result row = served(example_of(law, "binary", "n=1"));
    bool wide = row.length > 4096;
    ask_free(&row);
    return wide ? "n=3" : "n=530";
}

static void the_body_does_not_depend_on_the_buffer_or_the_instruction_set(void **state)
{
    (void)state;
    static const size_t pieces[] = {1, 7, 64, 439, 471, 4099};
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++)
        for (size_t f = 0; f < COUNT_OF(formats); f++)
            for (size_t p = 0; p < COUNT_OF(pieces); p++)
                check_pieces(example_of(law, formats[f], enough_rows(law)), pieces[p],
                             p % 2 ? VARIATE_ISA_PORTABLE : VARIATE_ISA_AUTO);
}

static void the_longest_values_stay_inside_any_buffer(void **state)
{
    (void)state;
    for (size_t piece = 400; piece < 900; piece++)
        check_pieces((target){"/gaussian?mu=-1.2345678901234567e-300&sigma=0&n=70&seed=1"}, piece,
                     VARIATE_ISA_AUTO);
}

static void check_seeks(target asked)
{
    ask_result whole = served(asked);
    answer *body = ask_open(asked.text, VARIATE_ISA_AUTO);
    char buffer[21];
    size_t stride = whole.length / 1000 | 1; /* Odd, so it meets each byte of a value. */
    for (size_t back = whole.length % stride; back <= whole.length; back += stride) {
        size_t expected = back < sizeof buffer ? back : sizeof buffer;
        answer_seek(body, whole.length - back);
        assert_int_equal(answer_read(body, buffer, sizeof buffer), expected);
        assert_memory_equal(buffer, whole.body + whole.length - back, expected);
    }
    answer_close(body);
    ask_free(&whole);
}

static void a_sized_answer_resumes_at_any_byte(void **state)
{
    (void)state;
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++)
        check_seeks(example_of(law, "npy", "n=5&offset=510"));
    check_seeks((target){"/uniform?seed=1&format=binary&dtype=f32&n=9&offset=9007199254740983"});
}

static void no_values_make_an_empty_but_valid_body(void **state)
{
    (void)state;
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++) {
        expect_body(served(example_of(law, "json", "n=0")), "\"values\":[]}\n");
        expect_body(served(example_of(law, "npy", "n=0")), "'shape': (0,");
        ask_result csv = served(example_of(law, "csv", "n=0&offset=9007199254740992"));
        assert_int_equal(csv.length, 0);
        ask_free(&csv);
    }
}

static void the_npy_header_follows_the_format(void **state)
{
    (void)state;
    static const char start[] =
        "\x93NUMPY\x01\x00\x76\x00{'descr': '<f4', 'fortran_order': False, 'shape': (3,), }  ";
    ask_result result = ask("/gaussian?n=3&dtype=f32&format=npy");
    assert_memory_equal(result.body, start, sizeof start - 1);
    assert_memory_equal(result.body + 126, " \n", 2);
    ask_free(&result);
    expect_body(ask("/bytes?format=npy"), "'descr': '|u1'");
}

static void the_replay_url_gives_the_same_body(void **state)
{
    (void)state;
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++) {
        ask_result first =
            served(example_of(law, formats[i % 4], "n=3&stream=2&offset=9&engine=chacha20"));
        expect_same(ask("%s", first.replay), first);
    }
    ask_result fresh = ask("/gaussian?mu=-0&sigma=1e21&method=polar&dtype=f32&n=4");
    ask_result again = ask("%s", fresh.replay);
    assert_string_equal(again.body, fresh.body);
    assert_string_equal(fresh.etag, "");
    expect_body(fresh, "\"params\":{\"mu\":-0.0,\"sigma\":1e21}");
    ask_free(&again);
}

static void the_replay_url_names_a_dtype_only_where_it_must(void **state)
{
    (void)state;
    ask_result plain = ask("/gaussian?seed=1&dtype=f64");
    assert_string_equal(plain.replay, "/gaussian?n=1&seed=1&format=json");
    ask_free(&plain);
    ask_result indices = ask("/sample?weights=1,2&replace=true&seed=1&dtype=f64");
    expect_same(ask("%s", indices.replay), indices);
}

static void whatever_shapes_the_body_changes_the_etag(void **state)
{
    (void)state;
    static const char *const changes[] = {"seed=1",
                                          "seed=2",
                                          "seed=1&stream=1",
                                          "seed=1&offset=1",
                                          "seed=1&n=2",
                                          "seed=1&mu=1e-300",
                                          "seed=1&method=polar",
                                          "seed=1&engine=chacha20",
                                          "seed=1&dtype=f32",
                                          "seed=1&format=csv",
                                          "seed=1&format=npy",
                                          "seed=1&format=binary",
                                          "seed=1&format=binary&sigma=2"};
    ask_result results[COUNT_OF(changes)];
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        results[i] = ask("/gaussian?%s", changes[i]);
        ask_free(&results[i]);
        for (size_t j = 0; j < i; j++)
            assert_string_not_equal(results[i].etag, results[j].etag);
    }
    expect_same(ask("/gaussian?seed=1&sigma=1&mu=0&n=1"), ask("/gaussian?seed=1"));
}

static void each_failed_allocation_is_a_503_and_leaks_nothing(void **state)
{
    (void)state;
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++) {
        target asked = example_of(law, "json", "");
        request_input input = ask_input(asked.text);
        /* Wide characters, and a long escaped field, each need a buffer. */
        char body[1400] = {'n', 0, '='};
        for (size_t at = 4; at < sizeof body; at += 2)
            body[at] = '+';
        input.body = (span){body, sizeof body};
        ask_meter meter;
        ask_meter_start(&meter);
        expect_body(ask_within(&input, UINT64_MAX, &meter), "values");
        assert_true(meter.calls >= 4);
        bool may_do_without = strcmp(law->name, "metropolis") == 0; /* Its first chains' room. */
        for (size_t failing = meter.calls; failing; failing--) {
            ask_meter_start(&meter);
            meter.failing = failing;
            ask_result result = ask_within(&input, UINT64_MAX, &meter);
            if (may_do_without && result.status == 200) {
                may_do_without = false;
                expect_body(result, "values");
            } else {
                expect_refusal(result, 503, "", "memory");
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_holds_the_same_values),
        cmocka_unit_test(the_body_does_not_depend_on_the_buffer_or_the_instruction_set),
        cmocka_unit_test(the_longest_values_stay_inside_any_buffer),
        cmocka_unit_test(a_sized_answer_resumes_at_any_byte),
        cmocka_unit_test(no_values_make_an_empty_but_valid_body),
        cmocka_unit_test(the_npy_header_follows_the_format),
        cmocka_unit_test(the_replay_url_gives_the_same_body),
        cmocka_unit_test(the_replay_url_names_a_dtype_only_where_it_must),
        cmocka_unit_test(whatever_shapes_the_body_changes_the_etag),
        cmocka_unit_test(each_failed_allocation_is_a_503_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
