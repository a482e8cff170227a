/* The quick reader of numbers, against the C library's. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/expect.h"
#include "support/stats/dice.h"
#include "text/plain.h"

/* Whether it was read. If so, it must have strtod's bits. */
static bool agrees(const char *text)
{
    double got, expected = strtod(text, NULL);
    if (!plain_read_real(span_of(text), &got))
        return false;
    if (got != expected || signbit(got) != signbit(expected))
        fail_msg("%s is read as %a, and not %a", text, got, expected);
    return true;
}

static void nearly_all_plain_numbers_are_read_to_the_bit(void **state)
{
    (void)state;
    enum { TRIALS = 100000 };
    dice rolls = {1};
    size_t read = 0;
    char text[64];
    for (size_t i = 0; i < TRIALS; i++) {
        double size = (double)dice_bits(&rolls) * 0x1p-64;
        int digits = (int)(dice_bits(&rolls) % 19), scale = (int)(dice_bits(&rolls) % 1700) - 850;
        snprintf(text, sizeof text, "%.*e", digits, ldexp(size, scale));
        read += agrees(text);
        snprintf(text, sizeof text, "-%.*f", digits, size / 100);
        read += agrees(text);
    }
    assert_in_range(read, 2 * TRIALS - TRIALS / 100, 2 * TRIALS);
}

static void midpoints_and_the_ends_of_the_range_are_never_misread(void **state)
{
    (void)state;
    char text[64];
    for (uint64_t i = 0; i < 5000; i++) {
        snprintf(text, sizeof text, "%" PRIu64, (UINT64_C(1) << 53) - 8 + i);
        agrees(text);
        snprintf(text, sizeof text, "%" PRIu64 ".5", (UINT64_C(1) << 52) + i);
        agrees(text);
    }
    for (int exponent = -330; exponent < 330; exponent++) {
        snprintf(text, sizeof text, "1e%d", exponent);
        agrees(text);
        snprintf(text, sizeof text, "9999999999999999999e%d", exponent);
        agrees(text);
    }
    assert_true(agrees("0.99999999999999999") && agrees("-0.0"));
    assert_false(agrees("18446744073709551616") || agrees("1e") || agrees("1234567:") ||
                 agrees(""));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nearly_all_plain_numbers_are_read_to_the_bit),
        cmocka_unit_test(midpoints_and_the_ends_of_the_range_are_never_misread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
