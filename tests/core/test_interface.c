/* What variate.h promises to a caller who makes mistakes, or has little memory. */
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"

static void expect_refusal(variate_spec spec, const char *parameter, const char *words)
{
    variate_generator *generator = (variate_generator *)&spec;
    variate_error error;

    assert_int_equal(variate_open(&spec, &generator, &error), VARIATE_INVALID);
    assert_null(generator);
    assert_string_equal(error.parameter, parameter);
    REQUIRE(strstr(error.message, words), "\"%s\" lacks \"%s\"", error.message, words);
    assert_int_equal(variate_open(&spec, &generator, NULL), VARIATE_INVALID);
}

static variate_spec with(const char *name, const variate_argument *arguments, size_t count)
{
    return (variate_spec){.distribution = name, .arguments = arguments, .argument_count = count};
}

static void a_mistaken_spec_is_refused_by_name(void **state)
{
    const variate_argument twice[] = {{.name = "mu", .real = 1}, {.name = "mean", .real = 2}};
    const variate_argument past = {
        .name = "items", .kind = VARIATE_WHOLE, .whole = (1LL << 53) + 1};

    (void)state;
    expect_refusal((variate_spec){0}, "", "no distribution");
    expect_refusal((variate_spec){.distribution = "normal", .method = "polr"}, "method", "polr");
    expect_refusal((variate_spec){.distribution = "normal", .engine = 7}, "engine", "7");
    expect_refusal((variate_spec){.distribution = "normal", .dtype = VARIATE_I64}, "dtype", "i64");
    expect_refusal(with("gaussian", twice, 2), "mu", "twice");
    expect_refusal(with("lognormal", twice + 1, 1), "mean", "ambiguous");
    expect_refusal(with("uniform", twice, 1), "", "no parameter \"mu\"");
    expect_refusal(with("sphere", &(variate_argument){.name = "dim", .real = 3}, 1), "dim",
                   "VARIATE_WHOLE");
    expect_refusal(with("permutation", &past, 1), "items", "9007199254740993");
    expect_refusal(with("dirichlet", &(variate_argument){.name = "alpha", .kind = VARIATE_LIST}, 1),
                   "alpha", "empty");
}

static void reading_stops_at_the_end_of_the_stream(void **state)
{
    variate_generator *generator;
    double values[8];

    (void)state;
    assert_int_equal(variate_open(&(variate_spec){.distribution = "sphere"}, &generator, NULL), 0);
    assert_int_equal(variate_seek(generator, VARIATE_STREAM_ROWS - 1, 2, NULL), VARIATE_INVALID);
    assert_int_equal(variate_seek(generator, UINT64_MAX, 2, NULL), VARIATE_INVALID);
    assert_int_equal(variate_seek(generator, VARIATE_STREAM_ROWS - 2, 2, NULL), VARIATE_OK);
    assert_int_equal(variate_read(generator, values, 8), 6);
    assert_int_equal(variate_read(generator, values, 8), 0);
    variate_close(generator);
}

static void no_name_or_alias_hides_another(void **state)
{
    const variate_distribution *law;
    const variate_parameter *parameter;

    (void)state;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++) {
        assert_ptr_equal(variate_find_distribution(law->name), law);
        for (const char *const *alias = law->aliases; alias && *alias; alias++)
            assert_ptr_equal(variate_find_distribution(*alias), law);
        for (size_t p = 0; (parameter = variate_parameter_at(law, p)); p++) {
            assert_ptr_equal(variate_find_parameter(law, parameter->name), parameter);
            for (const char *const *alias = parameter->aliases; alias && *alias; alias++)
                assert_ptr_equal(variate_find_parameter(law, *alias), parameter);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mistaken_spec_is_refused_by_name),
        cmocka_unit_test(reading_stops_at_the_end_of_the_stream),
        cmocka_unit_test(no_name_or_alias_hides_another),
    };
    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
