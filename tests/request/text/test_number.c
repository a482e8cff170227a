/* Numbers in every spelling. Expected values are C's own literals. */
#include <float.h>
#include <math.h>
#include <stdio.h>

#include "support/expect.h"
#include "text/number.h"

static const uint128 any = ~(uint128)0;

static void check_whole(const char *text, uint128 expected)
{
    uint128 value = 0;
    if (number_read_unsigned(span_of(text), any, &value) != NUMBER_OK || value != expected)
        fail_msg("'%s' was misread", text);
}

static void check_real(const char *text, double expected)
{
    double value = NAN;
    if (number_read_real(span_of(text), &value) != NUMBER_OK || value != expected ||
        signbit(value) != signbit(expected))
        fail_msg("'%.80s' was read as %a, not %a", text, value, expected);
}

static number_status whole_status(const char *text)
{
    uint128 value;
    return number_read_unsigned(span_of(text), any, &value);
}

static number_status real_status(const char *text)
{
    double value;
    return number_read_real(span_of(text), &value);
}

static void every_spelling_of_a_million_is_a_million(void **state)
{
    (void)state;
    static const char *const spellings[] = {
        "1000000",  "1e6",         "1E6",      "1e+06",        "1e 06",      "1000000.0",
        "1000000.", "1_000_000",   "+1000000", " 1000000\r\n", "0001000000", "0.1e7",
        ".001e9",   "10000000e-1", "1.0D+06",  "0xF4240",      "0Xf_4240",   "\u00a01e6\u00a0"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        check_whole(spellings[i], 1000000);
        check_real(spellings[i], 1e6);
    }
}

static void whole_numbers_never_pass_through_a_double(void **state)
{
    (void)state;
    check_whole("9007199254740993", 9007199254740993);
    check_whole("9.007199254740993e15", 9007199254740993);
    check_whole("1e30", (uint128)1000000000000000 * 1000000000000000);
    check_whole("340282366920938463463374607431768211455", any);
    check_whole("0x0ffffffffffffffffffffffffffffffff", any);
    check_whole("010", 10);
    check_whole("-0", 0);
    check_whole("0e99999999999999999999999", 0);
    assert_int_equal(whole_status("1.0000000000000000000000001"), NUMBER_FRACTION);
    assert_int_equal(whole_status("1e-99999999999999999999999"), NUMBER_FRACTION);
}

static void whole_numbers_stop_at_their_bounds(void **state)
{
    (void)state;
    static const char *const beyond[] = {"340282366920938463463374607431768211456", "1e39", "-1",
                                         "0x100000000000000000000000000000000",
                                         "1e99999999999999999999999"};
    for (size_t i = 0; i < COUNT_OF(beyond); i++)
        assert_int_equal(whole_status(beyond[i]), NUMBER_RANGE);
    int64_t value;
    assert_int_equal(number_read_signed(span_of("-9223372036854775808"), &value), NUMBER_OK);
    assert_true(value == INT64_MIN);
    assert_int_equal(number_read_signed(span_of("9223372036854775807"), &value), NUMBER_OK);
    assert_true(value == INT64_MAX);
    assert_int_equal(number_read_signed(span_of("9223372036854775808"), &value), NUMBER_RANGE);
    assert_int_equal(number_read_signed(span_of("-9223372036854775809"), &value), NUMBER_RANGE);
}

static void reals_are_read_to_the_nearest_double(void **state)
{
    (void)state;
    check_real("+1.5", 1.5);
    check_real(".5", 0.5);
    check_real("1.0D-3", 1e-3);
    check_real("\u22122.5e\u221203", -2.5e-3);
    check_real("-0", -0.0);
    check_real("1.7976931348623157e308", DBL_MAX);
    check_real("5e-324", DBL_TRUE_MIN);
    check_real("1e-999", 0);
    check_real("-Inf", -INFINITY);
    check_real("Infinity", INFINITY);
    assert_int_equal(real_status("1.8e308"), NUMBER_RANGE);
    assert_int_equal(real_status("-1e99999999999999999999999"), NUMBER_RANGE);
}

static void a_last_digit_far_down_breaks_a_tie(void **state)
{
    (void)state;
    char text[2100];
    snprintf(text, sizeof text, "9007199254740993.%02000d", 0);
    check_real(text, 9007199254740992.0);
    check_whole(text, 9007199254740993);
    snprintf(text, sizeof text, "9007199254740993.%02000d", 1);
    check_real(text, 9007199254740994.0);
    assert_int_equal(whole_status(text), NUMBER_FRACTION);
    snprintf(text, sizeof text, "0.%02000de2000", 7);
    check_whole(text, 7);
}

static void what_is_no_number_is_refused(void **state)
{
    (void)state;
    static const char *const malformed[] = {
        "",     "nan",  "1.5x",  "x",     ".",    "-",   "e5",   "1e",   "1e+",   "1e5.5",
        "--1",  "+-1",  "1 000", "- 1",   "_1",   "1_",  "1__0", "1._5", "1.2.3", "0x",
        "0x_1", "0x1_", "0xg",   "0x1p3", "true", "1/2", "5%",   "1e  6"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++)
        if (whole_status(malformed[i]) != NUMBER_MALFORMED ||
            real_status(malformed[i]) != NUMBER_MALFORMED)
            fail_msg("'%s' was not called malformed", malformed[i]);
    assert_int_equal(whole_status("inf"), NUMBER_MALFORMED);
    assert_int_equal(whole_status("1,000"), NUMBER_COMMA);
    assert_int_equal(real_status("1,5"), NUMBER_COMMA);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_of_a_million_is_a_million),
        cmocka_unit_test(whole_numbers_never_pass_through_a_double),
        cmocka_unit_test(whole_numbers_stop_at_their_bounds),
        cmocka_unit_test(reals_are_read_to_the_nearest_double),
        cmocka_unit_test(a_last_digit_far_down_breaks_a_tie),
        cmocka_unit_test(what_is_no_number_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
