/*
 * Calls every function of release 1.0.0 with that release's structures and constants, as a program
 * that was compiled then does. The values are those of tests/core/known_answers.txt.
 */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include "variate.h" /* The copy in this folder. */

#include <cmocka.h>

#define ARGUMENTS(array) .arguments = (array), .argument_count = sizeof(array) / sizeof *(array)

static void expect_start(variate_spec spec, uint64_t offset, variate_dtype dtype, const void *three)
{
    variate_generator *generator;
    double values[3];

    assert_int_equal(variate_open(&spec, &generator, NULL), VARIATE_OK);
    assert_int_equal(variate_value_type(generator), dtype);
    assert_int_equal(variate_seek(generator, offset, 3, NULL), VARIATE_OK);
    assert_int_equal(variate_read(generator, values, 3), 3);
    assert_memory_equal(values, three, 3 * variate_dtype_size(dtype));
    variate_close(generator);
}

static void each_member_of_a_spec_is_understood(void **state)
{
    (void)state;
    expect_start((variate_spec){.distribution = "gaussian",
                                .method = "polar",
                                .seed = {.low = UINT64_MAX},
                                .stream = UINT64_MAX,
                                .engine = VARIATE_CHACHA20,
                                .isa = VARIATE_ISA_PORTABLE},
                 4503599627382841, VARIATE_F64,
                 (double[]){1.4528877628190624, -1.5683123225725757, 1.2213854297994478});
    expect_start((variate_spec){.distribution = "gaussian", .seed.low = 1, .dtype = VARIATE_F32}, 0,
                 VARIATE_F32, (float[]){-1.30668688F, 1.0977993F, 0.590677619F});
    expect_start((variate_spec){.distribution = "bytes", .seed.low = 1}, 0, VARIATE_U8,
                 (uint8_t[]){193, 207, 214});
}

static void each_kind_of_argument_is_understood(void **state)
{
    variate_argument reals[] = {{.name = "mu", .real = -3}, {.name = "sigma", .real = 0.25}};
    variate_argument urn[] = {
        {"counts", VARIATE_WHOLE_LIST, .values = (double[]){10, 20, 30}, .length = 3},
        {"draws", VARIATE_WHOLE, .whole = 15}};
    variate_argument table[] = {{"x", VARIATE_LIST, .values = (double[]){0, 1}, .length = 2},
                                {"cdf", VARIATE_LIST, .values = (double[]){0.25, 1}, .length = 2},
                                {"interpolation", VARIATE_CHOICE, .choice = "step"}};
    variate_argument matrix[] = {
        {"cov", VARIATE_MATRIX, .values = (double[]){1, 0.8, 0.8, 1}, .length = 2, .columns = 2}};

    (void)state;
    expect_start((variate_spec){"gaussian", ARGUMENTS(reals), .seed.low = 1}, 0, VARIATE_F64,
                 (double[]){-3.3266717122841065, -2.7255501854727395, -2.8523306020288541});
    expect_start((variate_spec){"multivariate-hypergeometric", ARGUMENTS(urn), .seed.low = 1}, 0,
                 VARIATE_I64, (int64_t[]){6, 6, 3});
    expect_start((variate_spec){"inverse-cdf", ARGUMENTS(table), .seed.low = 1}, 0, VARIATE_F64,
                 (double[]){0, 0, 1});
    expect_start((variate_spec){"multivariate-gaussian", ARGUMENTS(matrix), .seed.low = 1}, 0,
                 VARIATE_F64,
                 (double[]){0.39793777794963353, -0.02814340708811125, -2.3332145762260339});
}

static void a_generator_tells_of_itself(void **state)
{
    variate_argument items[] = {{"items", VARIATE_WHOLE, .whole = 7}};
    variate_spec spec = {"shuffle", ARGUMENTS(items), .seed = variate_fresh_seed()};
    variate_generator *generator;

    (void)state;
    assert_int_equal(variate_open(&spec, &generator, NULL), VARIATE_OK);
    assert_int_equal(variate_width(generator), 7);
    assert_string_equal(variate_argument_at(generator, 1)->name, "take");
    assert_int_equal(variate_argument_at(generator, 1)->whole, 7);
    assert_null(variate_argument_at(generator, 2));
    variate_close(generator);
}

static void *no_memory(void *calls, size_t size)
{
    (void)size;
    ++*(int *)calls;
    return NULL;
}

static void failures_are_reported_as_they_were(void **state)
{
    int calls = 0;
    variate_argument sigma[] = {{.name = "sigma", .real = -1}};
    variate_spec spec = {"gaussian", ARGUMENTS(sigma)};
    variate_generator *generator;
    variate_error error;

    (void)state;
    assert_int_equal(variate_open(&spec, &generator, &error), VARIATE_INVALID);
    assert_string_equal(error.parameter, "sigma");
    assert_memory_equal(error.message, "sigma=-1", strlen("sigma=-1"));
    spec.allocator = &(variate_allocator){.allocate = no_memory, .context = &calls};
    assert_int_equal(variate_open(&spec, &generator, &error), VARIATE_NO_MEMORY);
    assert_int_equal(calls, 1);
}

static void the_catalogue_reads_as_it_did(void **state)
{
    const variate_distribution *gaussian = variate_distribution_at(0);
    const variate_distribution *mvn = variate_find_distribution("mvrnorm");
    const variate_parameter *cov = variate_parameter_at(mvn, 0);

    (void)state;
    assert_string_equal(gaussian->name, "gaussian");
    assert_true(mvn->dtype == VARIATE_F64 && mvn->rows && !gaussian->rows);
    assert_true(variate_offers_dtype(mvn, VARIATE_F32) && !variate_offers_dtype(mvn, VARIATE_I64));
    assert_string_equal(variate_find_distribution("lognormal")->ambiguous[0], "mean");
    assert_string_equal(variate_method_at(gaussian, 0)->name, "box-muller");
    assert_int_equal(variate_find_method(gaussian, "polar")->revision, 0);
    assert_true(cov->kind == VARIATE_MATRIX && cov->required && cov->max_length == 1024);
    assert_string_equal(variate_find_parameter(gaussian, "sd")->fallback, "1");
}

static void constants_keep_their_names(void **state)
{
    (void)state;
    assert_true(strncmp(variate_version(), "1.", 2) == 0);
    assert_true(variate_isa_supported(variate_isa_best()));
    assert_true(variate_same_name("Box_Muller", "box-muller"));
    assert_string_equal(variate_isa_name(VARIATE_ISA_AVX512), "avx512");
    assert_string_equal(variate_engine_name(VARIATE_CHACHA20), "chacha20");
    assert_string_equal(variate_dtype_name(VARIATE_U8), "u8");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_member_of_a_spec_is_understood),
        cmocka_unit_test(each_kind_of_argument_is_understood),
        cmocka_unit_test(a_generator_tells_of_itself),
        cmocka_unit_test(failures_are_reported_as_they_were),
        cmocka_unit_test(the_catalogue_reads_as_it_did),
        cmocka_unit_test(constants_keep_their_names),
    };
    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
