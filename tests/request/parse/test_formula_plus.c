/* What a + in a formula means, as people type it and as encoders write it. */
#include "parse/formula_plus.h"
#include "support/expect.h"

static void a_plus_is_a_plus_unless_an_encoder_wrote_it(void **state)
{
    (void)state;
    static const struct {
        const char *sent, *read;
        bool doubtful;
    } cases[] = {
        {"1/(1+x^2)", "1/(1+x^2)", false},
        {"1+%2F+%281+%2B+x%5E2%29", "1 / (1 + x^2)", false},
        {"1+%2b+x", "1 + x", false},
        {"x+%5E+2", "x ^+2", false},
        {"2+*+x+%3C%3D+1+", "2 *+x <=+1 ", false},
        {"x+-+1", "x+-+1", false},
        {"1e+5-x", "1e+5-x", false},
        {"x%20+%201", "x + 1", false},
        {"3+x%5E2", "3+x^2", true},
        {"e++1", "e++1", true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char out[64] = "";
        bool doubtful;
        span read = formula_plus_decode(span_of(cases[i].sent), out, &doubtful);
        assert_int_equal(read.length, strlen(cases[i].read));
        assert_string_equal(out, cases[i].read);
        assert_int_equal(doubtful, cases[i].doubtful);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plus_is_a_plus_unless_an_encoder_wrote_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
