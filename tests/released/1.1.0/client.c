/*
 * Uses all that release 1.1.0 added, with that release's structures and constants, as a program
 * that was compiled then does. The values are those of tests/core/pins.
 */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include "variate.h" /* The copy in this folder. */

#include <cmocka.h>

#define ARGUMENTS(array) .arguments = (array), .argument_count = sizeof(array) / sizeof *(array)
#define OPTIONS(...) (&(variate_options){.size = sizeof(variate_options), __VA_ARGS__})

static variate_generator *opened(variate_spec spec, const variate_options *options)
{
    variate_generator *generator;

    spec.seed.low = 1;
    assert_int_equal(variate_open_with(&spec, options, &generator, NULL), VARIATE_OK);
    return generator;
}

/* Closes the generator. */
static void expect_three(variate_generator *generator, uint64_t offset, const void *three)
{
    double values[3];

    assert_int_equal(variate_seek(generator, offset, 3, NULL), VARIATE_OK);
    assert_int_equal(variate_read(generator, values, 3), 3);
    assert_memory_equal(values, three, sizeof values);
    variate_close(generator);
}

static void lists_give_each_value_its_parameters(void **state)
{
    const uint64_t far = 4503599627382841;
    variate_argument lists[] = {
        {"trials", VARIATE_INTEGER_LIST, .integers = (int64_t[]){0, 10, 21}, .length = 3},
        {"p", VARIATE_LIST, .values = (double[]){0.5, 0.3, 0.5}, .length = 3}};
    variate_generator *generator = opened((variate_spec){"binomial", ARGUMENTS(lists)},
                                          OPTIONS(.origin = far, .borrow = true));

    (void)state;
    assert_string_equal(variate_method_of(generator)->name, "each");
    expect_three(generator, far, (int64_t[]){0, 4, 12});
}

static void a_bad_entry_is_named_by_the_shape(void **state)
{
    variate_argument sigma[] = {
        {"sigma", VARIATE_LIST, .values = (double[]){1, 1, 1, -1, 1, 1}, .length = 6}};
    variate_generator *generator;
    variate_error error;

    (void)state;
    assert_int_equal(variate_open_with(&(variate_spec){"gaussian", ARGUMENTS(sigma)},
                                       OPTIONS(.axes = 2, .shape = {2, 3}), &generator, &error),
                     VARIATE_INVALID);
    assert_non_null(strstr(error.message, "sigma[1][0]=-1"));
}

static void each_sampling_is_understood(void **state)
{
    variate_spec uniform = {.distribution = "uniform"};

    (void)state;
    expect_three(opened(uniform, OPTIONS(.sampling = VARIATE_ANTITHETIC, .point_rows = 1500)), 0,
                 (double[]){0.90489126934585229, 0.19528981222816844, 0.011493652029872181});
    expect_three(opened(uniform, OPTIONS(.sampling = VARIATE_SOBOL, .point_rows = 2,
                                         .first_dimension = 21199)),
                 0, (double[]){0.74450803286489442, 0.14636155710277376, 0.20005339079409989});
    assert_string_equal(variate_sampling_name(VARIATE_SOBOL), "sobol");
    assert_string_equal(variate_engine_name(VARIATE_AES), "aes");
}

static void a_generator_tells_more_of_itself(void **state)
{
    variate_argument wishart[] = {
        {"scale", VARIATE_MATRIX, .values = (double[]){1, 0, 0, 1}, .length = 2, .columns = 2},
        {"df", .real = 3}};
    variate_generator *generator = opened((variate_spec){"wishart", ARGUMENTS(wishart)}, NULL);
    double value;

    (void)state;
    assert_int_equal(variate_row_axis(generator, 1), 2);
    assert_int_equal(variate_row_axis(generator, VARIATE_MAX_ROW_AXES), 0);
    assert_true(variate_block_cost(generator) > 0);
    assert_null(variate_note_at(generator, 0));
    assert_int_equal(variate_seek(generator, 0, 1, NULL), VARIATE_OK);
    assert_int_equal(variate_read(generator, &value, 1), 1);
    assert_int_equal(variate_ready(generator), 3);
    variate_close(generator);
}

static bool is_set(void *flag)
{
    return *(bool *)flag;
}

static void a_formula_is_read_and_can_be_given_up(void **state)
{
    variate_argument pdf[] = {{"pdf", VARIATE_FORMULA, .formula = "exp(-x^2)"}};
    variate_spec spec = {"custom", ARGUMENTS(pdf)};
    bool stop = false;
    const variate_options *options = OPTIONS(.cancelled = is_set, .context = &stop);
    variate_generator *generator = opened(spec, options);

    (void)state;
    assert_non_null(strstr(variate_argument_at(generator, 0)->formula, "exp("));
    variate_close(generator);
    stop = true;
    assert_int_equal(variate_open_with(&spec, options, &generator, NULL), VARIATE_CANCELLED);
}

static void the_catalogue_has_the_added_members(void **state)
{
    const variate_distribution *gamma = variate_find_distribution("gamma");
    const variate_method *inverse = variate_find_method(gamma, "inverse");
    const variate_method *usual = variate_method_at(gamma, 0);

    (void)state;
    assert_true(inverse->each && inverse->quantile && inverse->tabulated);
    assert_false(usual->each || usual->quantile || usual->tabulated);
    assert_true(variate_find_parameter(gamma, "shape")->per_value);
    assert_string_equal(variate_find_distribution("importance")->last_column, "log_weight");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_give_each_value_its_parameters),
        cmocka_unit_test(a_bad_entry_is_named_by_the_shape),
        cmocka_unit_test(each_sampling_is_understood),
        cmocka_unit_test(a_generator_tells_more_of_itself),
        cmocka_unit_test(a_formula_is_read_and_can_be_given_up),
        cmocka_unit_test(the_catalogue_has_the_added_members),
    };
    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
