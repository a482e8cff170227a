/* Sobol points and antithetic pairs, through every law that has a quantile. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/refusal.h"
#include "support/stats/statistics.h"

enum { DIMENSIONS = 21201 };

static const uint64_t far_points[] = {0, UINT64_C(1) << 32, UINT64_C(0x9e3779b9) << 16,
                                      (UINT64_C(1) << 51) - 4096};

/* `count` points of uniforms from point `first` on, for the caller to free. */
static double *uniforms(const char *options, size_t dimensions, uint64_t first, size_t count)
{
    recipe *request = recipe_new("uniform?seed=1&point-rows=%zu&%s", dimensions, options);
    double *values = recipe_draw_at(request, first * dimensions, count * dimensions);

    recipe_free(request);
    return values;
}

/* Whether the boxes of 2^-x_bits by 2^-y_bits hold equally many points. */
static bool fills_boxes(const double *x, const double *y, size_t stride, size_t count, int x_bits,
                        int y_bits)
{
    size_t boxes = (size_t)1 << (x_bits + y_bits), *counts = check_calloc(boxes, sizeof *counts);
    bool even = true;

    for (size_t i = 0; i < count * stride; i += stride) {
        size_t box = (size_t)ldexp(x[i], x_bits) << y_bits | (size_t)ldexp(y[i], y_bits);
        even = even && ++counts[box] <= count / boxes;
    }
    free(counts);
    return even;
}

/* The first two dimensions are a (0, 2)-sequence, and the first four have t = 3. */
static void runs_of_a_power_of_two_are_nets_at_any_offset(void **state)
{
    enum { BITS = 12, COUNT = 1 << BITS, SIZE = 4, T = 3 };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(far_points); i++) {
        double *u = uniforms("sampling=sobol", SIZE, far_points[i], COUNT);

        for (size_t a = 0; a < SIZE; a++)
            for (size_t b = a + 1; b < SIZE; b++)
                for (int all = b == 1 ? BITS : BITS - T, bits = 0; bits <= all; bits++)
                    EXPECT(fills_boxes(u + a, u + b, SIZE, COUNT, bits, all - bits),
                           "offset %zu, dimensions %zu and %zu, %d bits", i, a, b, bits);
        free(u);
    }
}

static void every_dimension_is_stratified(void **state)
{
    enum { BITS = 5, COUNT = 1 << BITS };
    double *u = uniforms("sampling=sobol", DIMENSIONS, UINT64_C(5) << 35, COUNT);

    (void)state;
    for (size_t d = 0; d < DIMENSIONS; d++)
        EXPECT(fills_boxes(u + d, u, DIMENSIONS, COUNT, BITS, 0), "dimension %zu", d);
    free(u);
}

/* The sizes lie on both sides of a vector, a group of points and a block. */
static const size_t sizes[] = {1, 2, 3, 7, 32, 127, 128, 129, 511, 513, 1024, 1500};

static void a_dimension_does_not_depend_on_the_others(void **state)
{
    enum { ALL = 1600, SKIPPED = 9, COUNT = 300, FIRST = 1000003 };
    double *all = uniforms("sampling=sobol", ALL, FIRST, COUNT);

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(sizes); i++) {
        double *some = uniforms("sampling=sobol&first-dimension=9", sizes[i], FIRST, COUNT);
        size_t wrong = 0;

        for (size_t k = 0; k < COUNT * sizes[i]; k++)
            wrong += some[k] != all[k / sizes[i] * ALL + SKIPPED + k % sizes[i]];
        EXPECT(wrong == 0, "%zu dimensions: %zu values differ", sizes[i], wrong);
        free(some);
    }
    free(all);
}

/* Across streams, a point is uniform down to its last bits, and its dimensions are independent. */
static void the_scramble_is_uniform_across_streams(void **state)
{
    enum { SIDE = 8, BINS = SIDE * SIDE };
    double square[BINS] = {0}, last_bits[BINS] = {0}, differences[BINS] = {0};
    recipe *request = recipe_new("uniform?sampling=sobol&point-rows=2");

    (void)state;
    for (size_t stream = 0; stream < check_scaled(4096); stream++) {
        request->spec.stream = stream;
        double *u = recipe_draw(request, 4);
        uint64_t first = (uint64_t)ldexp(u[0], 52), second = (uint64_t)ldexp(u[2], 52);

        square[(size_t)(u[2] * SIDE) * SIDE + (size_t)(u[3] * SIDE)]++;
        last_bits[first % BINS]++;
        /* A shift alone would leave this constant. */
        differences[((first ^ second) >> 45) % BINS]++;
        EXPECT(ldexp(u[0], 52) - (double)first == 0.5, "%a lacks the half step", u[0]);
        free(u);
    }
    check_p(statistics_equal_counts(square, BINS), "two dimensions of a point");
    check_p(statistics_equal_counts(last_bits, BINS), "the last bits");
    check_p(statistics_equal_counts(differences, BINS), "the linear scramble");
    recipe_free(request);
}

static void odd_points_mirror_even_ones(void **state)
{
    enum { COUNT = 40, FIRST = 123456789 };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(sizes); i++) {
        size_t size = sizes[i], count = COUNT + 4096 / size, wrong = 0;
        double *u = uniforms("sampling=antithetic", size, FIRST, count);

        for (size_t point = 1; point + 1 < count; point += 2)
            for (size_t k = point * size; k < (point + 1) * size; k++)
                wrong += u[k + size] != 1 - u[k];
        EXPECT(wrong == 0, "%zu dimensions: %zu values are not mirrored", size, wrong);
        free(u);
    }
}

/* So they are as independent as any, and none is used twice. */
static void even_points_are_one_plain_sequence_whatever_their_size(void **state)
{
    enum { COUNT = 1 << 15 };
    double *plain = uniforms("sampling=antithetic", COUNT, 0, 1);

    (void)state;
    check_p(statistics_serial(plain, COUNT, false), "serial correlation");
    for (size_t i = 0; i < LENGTH_OF(sizes); i++) {
        size_t size = sizes[i], pairs = COUNT / size, wrong = 0;
        double *u = uniforms("sampling=antithetic", size, 0, 2 * pairs);

        for (size_t k = 0; k < pairs * size; k++)
            wrong += u[k + k / size * size] != plain[k];
        EXPECT(wrong == 0, "%zu dimensions: %zu values differ", size, wrong);
        free(u);
    }
    free(plain);
}

static bool is_quantile(const recipe *request)
{
    return variate_find_method(request->distribution, request->spec.method)->quantile;
}

/* At any x, 2^k stratified values are within one of their expected count; random ones are not. */
static void check_stratified(const recipe *request, const double *values, size_t stride,
                             size_t count)
{
    law reference = law_of(request);

    for (size_t probe = 0; probe < 32; probe++) {
        double x = values[probe * stride], below = 0;

        for (size_t i = 0; i < count; i++)
            below += values[i * stride] <= x;
        EXPECT(fabs(below - law_cdf(&reference, x) * (double)count) < 1.001,
               "%s: %g values are at most %g", request->text, below, x);
    }
}

static void check_sobol(recipe *request)
{
    enum { COUNT = 1024, SIZE = 3 };

    if (!is_quantile(request) || request->distribution->rows)
        return;
    request->options.sampling = VARIATE_SOBOL;
    request->options.point_rows = SIZE;
    double *values = recipe_draw_at(request, far_points[2] * SIZE, (size_t)COUNT * SIZE);

    for (size_t d = 0; d < SIZE; d++)
        check_stratified(request, values + d, SIZE, COUNT);
    free(values);
}

static void sobol_points_stratify_every_law_with_a_quantile(void **state)
{
    (void)state;
    grid_each_example(check_sobol);
}

/* The uniforms that could have given the two values must include a pair that adds up to 1. */
static void check_antithetic(recipe *request)
{
    enum { COUNT = 1100 };
    const double error = 1e-9;
    size_t wrong = 0;

    if (!is_quantile(request) || request->distribution->rows)
        return;
    request->options.sampling = VARIATE_ANTITHETIC;
    law reference = law_of(request);
    double *x = recipe_draw(request, COUNT);

    for (size_t i = 0; i < COUNT; i += 2)
        wrong += law_cdf(&reference, x[i]) + law_cdf(&reference, x[i + 1]) < 1 - error ||
                 law_cdf(&reference, nextafter(x[i], -INFINITY)) +
                         law_cdf(&reference, nextafter(x[i + 1], -INFINITY)) >
                     1 + error;
    EXPECT(wrong == 0, "%s: %zu pairs are not antithetic", request->text, wrong);
    free(x);
}

static void pairs_are_antithetic_in_every_law_with_a_quantile(void **state)
{
    (void)state;
    grid_each_example(check_antithetic);
}

/* A reading that starts inside a point, on any instruction set, gives the same values. */
static void check_contract(recipe *request)
{
    enum { ROWS = 2500, SKIPPED = 1030 };

    if (!is_quantile(request))
        return;
    request->options.point_rows = 7;
    for (int sampling = VARIATE_ANTITHETIC; sampling <= VARIATE_SOBOL; sampling++) {
        request->options.sampling = (variate_sampling)sampling;
        request->spec.isa = VARIATE_ISA_AUTO;
        double *whole = recipe_draw_at(request, far_points[2], ROWS);
        variate_generator *generator = recipe_open(request);
        size_t width = variate_width(generator);

        variate_close(generator);
        for (variate_isa isa = VARIATE_ISA_PORTABLE; variate_isa_supported(isa); isa++) {
            request->spec.isa = isa;
            double *part = recipe_draw_at(request, far_points[2] + SKIPPED, ROWS - SKIPPED);

            EXPECT(!memcmp(part, whole + SKIPPED * width, (ROWS - SKIPPED) * width * sizeof *part),
                   "%s: sampling %d differs on %s", request->text, sampling, variate_isa_name(isa));
            free(part);
        }
        free(whole);
    }
}

static void values_do_not_depend_on_the_reading_or_the_instruction_set(void **state)
{
    (void)state;
    grid_each_example(check_contract);
}

static void check_named_in_refusal(recipe *request)
{
    if (!request->distribution->rows && !variate_find_method(request->distribution, "inverse"))
        refusal_expect("multivariate-hypergeometric?counts=1,2&draws=1&sampling=antithetic",
                       "sampling", request->distribution->name);
}

static void refusals_say_what_would_work(void **state)
{
    (void)state;
    grid_each_example(check_named_in_refusal);
    refusal_expect("gaussian?method=polar&sampling=sobol", "method", "method=inverse");
    refusal_expect("uniform?first-dimension=1", "first-dimension", "sampling=sobol");
    refusal_expect("uniform?sampling=sobol&point-rows=21202", "sampling", "21201");
    refusal_expect("uniform?sampling=sobol&point-rows=18446744073709551615", "sampling", "21201");
    refusal_expect("uniform?sampling=sobol&point-rows=2&first-dimension=21200", "first-dimension",
                   "at most 21199");
    refusal_expect("uniform?sampling=sobol&first-dimension=18446744073709551615", "first-dimension",
                   "at most 21200");
}

static void the_last_sobol_point_ends_the_stream(void **state)
{
    const uint64_t points = UINT64_C(1) << 52;
    recipe *request = recipe_new("gaussian?sampling=sobol");
    variate_generator *generator = recipe_open(request);
    variate_error error;
    double values[2];

    (void)state;
    assert_string_equal(variate_method_of(generator)->name, "inverse");
    assert_int_equal(variate_seek(generator, points - 1, 1, NULL), VARIATE_OK);
    assert_int_equal(variate_read(generator, values, 2), 1);
    assert_int_equal(variate_seek(generator, points - 1, 2, &error), VARIATE_INVALID);
    assert_non_null(strstr(error.message, "2^52"));
    variate_close(generator);
    recipe_free(request);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(runs_of_a_power_of_two_are_nets_at_any_offset),
        CHECKED_TEST(every_dimension_is_stratified),
        CHECKED_TEST(a_dimension_does_not_depend_on_the_others),
        CHECKED_TEST(the_scramble_is_uniform_across_streams),
        CHECKED_TEST(odd_points_mirror_even_ones),
        CHECKED_TEST(even_points_are_one_plain_sequence_whatever_their_size),
        CHECKED_TEST(sobol_points_stratify_every_law_with_a_quantile),
        CHECKED_TEST(pairs_are_antithetic_in_every_law_with_a_quantile),
        CHECKED_TEST(values_do_not_depend_on_the_reading_or_the_instruction_set),
        CHECKED_TEST(refusals_say_what_would_work),
        CHECKED_TEST(the_last_sobol_point_ends_the_stream),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
