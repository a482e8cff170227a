/* The number reader against strtod, and whole numbers against reals. */
#include <math.h>

#include "fuzz/fuzz.h"
#include "text/number.h"

static void compare_with_strtod(span text, number_status status, double real)
{
    char *copy = strndup(text.start, text.length), *end;
    double expected = strtod(copy, &end);
    if (text.length && end == copy + text.length &&
        strspn(copy, "0123456789+-.eE") == text.length) {
        REQUIRE(status == (isinf(expected) ? NUMBER_RANGE : NUMBER_OK));
        REQUIRE(real == expected && signbit(real) == signbit(expected));
    }
    free(copy);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    span text = {(const char *)data, size};
    double real = 0;
    number_status status = number_read_real(text, &real);
    REQUIRE(!isnan(real));
    compare_with_strtod(text, status, real);

    uint128 large;
    if (number_read_unsigned(text, ~(uint128)0, &large) == NUMBER_OK)
        REQUIRE(status == NUMBER_OK && (double)large == real);
    int64_t whole;
    if (number_read_signed(text, &whole) == NUMBER_OK)
        REQUIRE(status == NUMBER_OK && (double)whole == real);
    return 0;
}
