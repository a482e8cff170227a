/* The number writer, against glibc's correctly rounded strtod, strtof and printf. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "text/digit_dispatch.h"
#include "text/digits.h"

typedef struct text {
    char characters[DECIMAL_LONGEST + 1 + DECIMAL_SLACK];
} text;

/* SplitMix64. */
static uint64_t next_bits(uint64_t *state)
{
    uint64_t z = *state += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
}

static text text_at(const decimal_batch *batch, size_t index)
{
    text out;
    char *end = decimal_write(out.characters, batch, index, index + 1, '\0');
    assert_in_range(end - out.characters, 2, DECIMAL_LONGEST + 1);
    return out;
}

static text written(double value, variate_dtype dtype)
{
    decimal_batch batch;
    float narrow = dtype == VARIATE_F32 ? (float)value : 0;
    const void *source = dtype == VARIATE_F32 ? (const void *)&narrow : &value;
    digit_dispatch(dtype, VARIATE_ISA_PORTABLE)(&batch, source, 1);
    return text_at(&batch, 0);
}

static double read_back(const char *characters, variate_dtype dtype)
{
    return dtype == VARIATE_F32 ? strtof(characters, NULL) : strtod(characters, NULL);
}

static text significant_digits(const char *characters)
{
    text out = {{0}};
    size_t count = 0;
    for (; *characters && *characters != 'e'; characters++)
        if (*characters >= (count ? '0' : '1'))
            out.characters[count++] = *characters;
    while (count && out.characters[count - 1] == '0')
        out.characters[--count] = '\0';
    return out;
}

static text rounded(double value, int digits, int direction)
{
    text out;
    fesetround(direction);
    snprintf(out.characters, sizeof out.characters, "%.*e", digits - 1, value);
    fesetround(FE_TONEAREST);
    return out;
}

static void check_value(double value, variate_dtype dtype)
{
    text ours = written(value, dtype), digits = significant_digits(ours.characters);
    if (read_back(ours.characters, dtype) != value)
        fail_msg("%a was written as %s, which reads as another value", value, ours.characters);
    int count = (int)strlen(digits.characters);
    if (count > 1 && (read_back(rounded(value, count - 1, FE_UPWARD).characters, dtype) == value ||
                      read_back(rounded(value, count - 1, FE_DOWNWARD).characters, dtype) == value))
        fail_msg("%a was written as %s, but fewer digits would do", value, ours.characters);
    text closest = rounded(value, count ? count : 1, FE_TONEAREST);
    if (read_back(closest.characters, dtype) == value &&
        strcmp(significant_digits(closest.characters).characters, digits.characters) != 0)
        fail_msg("%a was written as %s, but %s is closer", value, ours.characters,
                 closest.characters);
}

static void check_neighbourhood(double value)
{
    const double doubles[] = {nextafter(value, 0), value, nextafter(value, INFINITY)};
    float narrow = value < FLT_MAX ? (float)value : FLT_MAX;
    const float floats[] = {nextafterf(narrow, 0), narrow, nextafterf(narrow, FLT_MAX)};
    for (size_t i = 0; i < 3; i++) {
        if (isfinite(doubles[i]))
            check_value(doubles[i], VARIATE_F64);
        check_value(floats[i], VARIATE_F32);
    }
}

/* A mixture of any bits at all, everyday sizes, few bits (which give ties) and few digits. */
static double hard_value(uint64_t *state, variate_dtype dtype)
{
    uint64_t bits = next_bits(state), dice = next_bits(state);
    double value = 0;
    float narrow;
    switch (dice % 4) {
    case 0:
        memcpy(&value, &bits, sizeof value);
        memcpy(&narrow, &bits, sizeof narrow);
        value = dtype == VARIATE_F32 ? narrow : value;
        break;
    case 1:
        value = ldexp((double)(int64_t)bits, (int)((dice >> 8) % 76) - 80);
        break;
    case 2:
        value = ldexp((double)(bits >> (dice >> 20) % 64), -(int)((dice >> 8) % 40));
        break;
    default:
        value = (double)(bits >> (dice >> 20) % 64) / pow(10, (double)((dice >> 8) % 22));
    }
    value = isfinite(value) ? value : 0;
    return dtype == VARIATE_F32 ? (float)value : value;
}

static void notation_is_plain_from_1e_minus_4_to_1e16(void **state)
{
    (void)state;
    static const char *const doubles[] = {"0.0",
                                          "-0.0",
                                          "1.0",
                                          "-12.5",
                                          "100.0",
                                          "0.1",
                                          "0.0001",
                                          "0.00012345",
                                          "9.99e-5",
                                          "1.5e-7",
                                          "1e16",
                                          "1e23",
                                          "1e100",
                                          "5e-324",
                                          "1e-323",
                                          "0.30000000000000004",
                                          "9999999999999998.0",
                                          "1000000000000000.0",
                                          "1.7976931348623157e308",
                                          "-2.2250738585072014e-308",
                                          "-0.00012345678901234567"};
    static const char *const floats[] = {"0.1",   "-0.0",         "16777216.0",   "123456790.0",
                                         "1e-45", "3.4028235e38", "1.1754944e-38"};
    for (size_t i = 0; i < sizeof doubles / sizeof *doubles; i++)
        assert_string_equal(written(strtod(doubles[i], NULL), VARIATE_F64).characters, doubles[i]);
    for (size_t i = 0; i < sizeof floats / sizeof *floats; i++)
        assert_string_equal(written(strtof(floats[i], NULL), VARIATE_F32).characters, floats[i]);
}

static void powers_and_their_neighbours_are_shortest_and_closest(void **state)
{
    (void)state;
    for (int exponent = -1074; exponent <= 1023; exponent++)
        check_neighbourhood(ldexp(1, exponent));
    for (int exponent = -323; exponent <= 308; exponent++)
        check_neighbourhood(pow(10, exponent));
    for (int multiple = 1; multiple <= 1000; multiple++) {
        check_value(multiple * DBL_TRUE_MIN, VARIATE_F64);
        check_value(multiple * (double)FLT_TRUE_MIN, VARIATE_F32);
    }
}

static void random_values_are_shortest_and_closest(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 150000; i++) {
        check_value(hard_value(&seed, VARIATE_F64), VARIATE_F64);
        check_value(hard_value(&seed, VARIATE_F32), VARIATE_F32);
    }
}

static void compare_paths(const double *values, size_t count, variate_dtype dtype, variate_isa isa)
{
    float narrow[DECIMAL_BATCH];
    for (size_t i = 0; dtype == VARIATE_F32 && i < count; i++)
        narrow[i] = (float)values[i];
    const void *source = dtype == VARIATE_F32 ? (const void *)narrow : values;
    decimal_batch scalar, vector;
    digit_dispatch(dtype, VARIATE_ISA_PORTABLE)(&scalar, source, count);
    digit_dispatch(dtype, isa)(&vector, source, count);
    for (size_t i = 0; i < count; i++)
        assert_string_equal(text_at(&vector, i).characters, text_at(&scalar, i).characters);
}

static void compare_with_portable(variate_isa isa)
{
    if (!variate_isa_supported(isa))
        skip();
    uint64_t seed = 2;
    for (variate_dtype dtype = VARIATE_F64; dtype <= VARIATE_F32; dtype++) {
        for (int exponent = -30; exponent <= 60; exponent++) {
            double two = ldexp(1, exponent), ten = pow(10, exponent % 20);
            double edges[] = {two, nextafter(two, 0), nextafter(two, 1e99), two * (1 - 0x1p-24),
                              ten, nextafter(ten, 0), nextafter(ten, 1e99), ten * (1 - 0x1p-24)};
            compare_paths(edges, 8, dtype, isa);
        }
        for (size_t round = 0; round < 40000; round++) {
            double values[DECIMAL_BATCH];
            size_t count = 1 + round % DECIMAL_BATCH;
            for (size_t i = 0; i < count; i++)
                values[i] = hard_value(&seed, dtype);
            compare_paths(values, count, dtype, isa);
        }
    }
}

static void avx2_writes_the_same_text(void **state)
{
    (void)state;
    compare_with_portable(VARIATE_ISA_AVX2);
}

static void avx512_writes_the_same_text(void **state)
{
    (void)state;
    compare_with_portable(VARIATE_ISA_AVX512);
}

static void check_whole(uint64_t value)
{
    char ours[20 + DIGITS_SLACK], theirs[24];
    *digits_write_unsigned(ours, value) = '\0';
    snprintf(theirs, sizeof theirs, "%" PRIu64, value);
    assert_string_equal(ours, theirs);
    *digits_write_signed(ours, (int64_t)value) = '\0';
    snprintf(theirs, sizeof theirs, "%" PRId64, (int64_t)value);
    assert_string_equal(ours, theirs);
}

static void whole_numbers_match_printf(void **state)
{
    (void)state;
    uint64_t seed = 3, power = 1;
    for (int digits = 0; digits < 20; digits++, power *= 10) {
        check_whole(power - 1);
        check_whole(power);
        check_whole(-power);
    }
    check_whole(UINT64_C(1) << 63);
    for (uint64_t group = 0; group < 10000; group++)
        check_whole(group * 10001);
    for (int i = 0; i < 100000; i++)
        check_whole(next_bits(&seed) >> i % 64);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(notation_is_plain_from_1e_minus_4_to_1e16),
        cmocka_unit_test(powers_and_their_neighbours_are_shortest_and_closest),
        cmocka_unit_test(random_values_are_shortest_and_closest),
        cmocka_unit_test(avx2_writes_the_same_text),
        cmocka_unit_test(avx512_writes_the_same_text),
        cmocka_unit_test(whole_numbers_match_printf),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
