/* Lists and matrices, on parameters made up for the purpose. */
#include <stdio.h>
#include <stdlib.h>

#include "parse/argument.h"
#include "parse/list.h"
#include "support/expect.h"

static const variate_parameter list = {
    .name = "w", .kind = VARIATE_LIST, .domain = "reals", .max_length = 4};
static const variate_parameter wholes = {
    .name = "c", .kind = VARIATE_WHOLE_LIST, .domain = "counts", .max_length = 4};
static const variate_parameter matrix = {
    .name = "m", .kind = VARIATE_MATRIX, .domain = "square", .max_length = 3};

static const variate_parameter each = {
    .name = "e", .kind = VARIATE_WHOLE, .domain = "whole", .per_value = true};

static void check_read(const variate_parameter *parameter, const char *text, size_t length,
                       size_t columns)
{
    static const double expected[] = {1, -2, 30, 4};
    array entries;
    problem why;
    if (!list_read(span_of(text), parameter, NULL, &entries, &why))
        fail_msg("'%s' was refused: %s", text, why.detail);
    variate_argument argument = argument_of_array(parameter, &entries);
    assert_int_equal(argument.length, length);
    assert_int_equal(argument.columns, columns);
    assert_memory_equal(argument.values, expected, sizeof expected);
    array_release(&entries, NULL);
}

/* Returns how much memory it took meanwhile. */
static size_t check_refused(const variate_parameter *parameter, const char *text,
                            const char *detail)
{
    ask_meter meter;
    ask_meter_start(&meter);
    array entries;
    ask_result result = {0};
    assert_false(list_read(span_of(text), parameter, &meter.allocator, &entries, &result.why));
    result.status = result.why.status;
    expect_refusal(result, 400, parameter->name, detail);
    assert_int_equal(meter.used, 0);
    return meter.peak;
}

static void every_spelling_of_a_list_gives_the_same_list(void **state)
{
    (void)state;
    static const char *const spellings[] = {"1,-2,30,4",
                                            "[1,-2,30,4]",
                                            "(1, -2, 30, 4,)",
                                            "[[1,-2,30,4]]",
                                            "[[1],[-2],[30],[4]]",
                                            " [ 1 ,\r\n\t-2, 3e 01, 4.0 ] ",
                                            "[\"1\", \"\\u22122\", \" 30 \", 4]"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        check_read(&list, spellings[i], 4, 0);
        check_read(&wholes, spellings[i], 4, 0);
    }
}

static void every_spelling_of_a_matrix_gives_the_same_matrix(void **state)
{
    (void)state;
    static const char *const spellings[] = {"1,-2;30,4",
                                            "[1, -2; 30, 4]",
                                            "1,-2;30,4;",
                                            "[[1,-2],[30,4]]",
                                            "((1,-2),(30,4),)",
                                            "[(1, -2), (30, 4)]",
                                            "[\r\n [1, -2] ,\r\n [\"30\", 4]\r\n]"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        check_read(&matrix, spellings[i], 2, 2);
}

static void a_bad_entry_is_named_by_its_index(void **state)
{
    (void)state;
    check_refused(&list, "1,2,x", "w[2]='x' is not a number");
    check_refused(&list, "1,,2", "w[1] is empty");
    check_refused(&list, "1,2,", "w[2] is empty");
    check_refused(&list, "[1,null]", "w[1]='null'");
    check_refused(&list, "[1,\"0,5\"]", "w[1]='\"0,5\"' has a comma");
    check_refused(&list, "0,5;0,5", "w[1]='5;0'");
    check_refused(&list, "[1 2 3]", "written as 1,2,3");
    check_refused(&list, "[[1,2],[3,4]]", "w has the shape [2,2]");
    check_refused(&list, "[1,2", "w[0]='[1'");
    check_refused(&list, "[]", "no entries");
    check_refused(&matrix, "1,2;3,nan", "m[1][1]='nan'");
    check_refused(&wholes, "1,2.5", "c[1]='2.5' is not a whole number");
    check_refused(&wholes, "9007199254740993", "c[0]='9007199254740993' is out of range");
}

static void a_ragged_matrix_is_refused_naming_the_row(void **state)
{
    (void)state;
    check_refused(&matrix, "1,2;3", "m[1] has length 1, but m[0] has length 2");
    check_refused(&matrix, "[[1],[2],[3,4]]", "m[2] has length 2");
    check_refused(&matrix, "1;;2", "m[1] has length 0");
    check_refused(&matrix, "[[1,2],3]", "m[1] must be a row");
    check_refused(&matrix, "[[1,2] [3,4]]", "m[1] has no comma before it");
    check_refused(&matrix, "[[]]", "no entries");
}

static void a_list_for_each_value_keeps_its_shape_and_every_bit(void **state)
{
    (void)state;
    static const int64_t expected[] = {1, 2, 3, 4, INT64_MIN, INT64_MAX};
    span text = span_of("[[[1,2]], ((3,4),), [[-9223372036854775808, 9223372036854775807]]]");
    array entries;
    problem why;
    assert_true(list_read(text, &each, NULL, &entries, &why));
    assert_string_equal(shape_show(&entries.shape).text, "[3,1,2]");
    assert_memory_equal(entries.integers, expected, sizeof expected);
    array_release(&entries, NULL);

    check_refused(&each, "[[[1,2]],[[3,x]]]", "e[1][0][1]='x'");
    check_refused(&each, "[[[1]],[[2],[3]]]", "e[1] has length 2, but e[0] has length 1");
    check_refused(&each, "[[[1]],[2]]", "e[1][0] must be a row");
    check_refused(&each, "[[1],[2]] 3", "but ' 3' is there");
    check_refused(&each, "[[[[[[[[[1]]]]]]]]]", "nested 9 deep");
    check_refused(&each, "[0,5;1,5]", "e[1]='5;1'");
}

static void a_flat_list_is_one_column_of_a_matrix(void **state)
{
    (void)state;
    variate_parameter roomy = matrix;
    roomy.max_length = 4;
    check_read(&roomy, "1,-2,30,4", 4, 1);
    check_read(&roomy, "1,-2,30,4;", 1, 4);
}

static void a_size_past_the_limit_takes_no_memory(void **state)
{
    (void)state;
    assert_int_equal(check_refused(&list, "1,2,3,4,5", "too many entries; the most is 4"), 0);
    assert_int_equal(check_refused(&matrix, "1;2;3;4", "too many rows; the most is 3"), 0);
    assert_int_equal(check_refused(&matrix, "[[1,2,3,4]]", "too many columns"), 0);
}

static void a_million_entries_take_eight_bytes_each(void **state)
{
    (void)state;
    const size_t count = 1000000;
    char *text = malloc(12 * count), *end = text;
    assert_non_null(text);
    for (size_t i = 0; i < count; i++)
        end += snprintf(end, 12, "%zu.5,", i);
    variate_parameter roomy = list;
    roomy.max_length = count;
    ask_meter meter;
    ask_meter_start(&meter);
    array entries;
    problem why;
    assert_true(list_read((span){text, (size_t)(end - text) - 1}, &roomy, &meter.allocator,
                          &entries, &why));
    assert_int_equal(meter.peak, 8 * count);
    for (size_t i = 0; i < count; i++)
        assert_true(entries.reals[i] == (double)i + 0.5);
    array_release(&entries, &meter.allocator);
    assert_int_equal(meter.used, 0);
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_of_a_list_gives_the_same_list),
        cmocka_unit_test(every_spelling_of_a_matrix_gives_the_same_matrix),
        cmocka_unit_test(a_bad_entry_is_named_by_its_index),
        cmocka_unit_test(a_ragged_matrix_is_refused_naming_the_row),
        cmocka_unit_test(a_list_for_each_value_keeps_its_shape_and_every_bit),
        cmocka_unit_test(a_flat_list_is_one_column_of_a_matrix),
        cmocka_unit_test(a_size_past_the_limit_takes_no_memory),
        cmocka_unit_test(a_million_entries_take_eight_bytes_each),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
