/* Permutations, and the laws that take long lists or large matrices. */
#include <math.h>
#include <stdlib.h>

#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/grid.h"
#include "support/stats/rows.h"
#include "support/stats/statistics.h"
#include "support/stats/tally.h"

/* Numbers each order by its Lehmer code. */
static void check_orders(recipe *request)
{
    size_t items = (size_t)recipe_number(request, "items", NAN), orders = 1;
    row_sample sample = rows_draw(request, check_scaled(1 << 20));

    for (size_t i = 0; i < sample.width; i++)
        orders *= items - i;
    double *counts = check_calloc(orders, sizeof *counts);

    for (size_t r = 0; r < sample.rows; r++) {
        const double *row = sample.values + r * sample.width;
        size_t order = 0;

        for (size_t i = 0; i < sample.width; i++) {
            size_t digit = (size_t)row[i];

            for (size_t j = 0; j < i; j++)
                digit -= row[j] < row[i];
            order = order * (items - i) + digit;
        }
        REQUIRE(order < orders, "%s: row %zu is no permutation", request->text, r);
        counts[order]++;
    }
    check_p(statistics_equal_counts(counts, orders), "%s: orders", request->text);
    free(counts);
    free(sample.values);
}

static void all_orders_of_a_small_permutation_are_equally_likely(void **state)
{
    (void)state;
    grid_expand("permutation?items=2|3|4|5|6", check_orders);
    grid_expand("permutation?items=4|7|17&take=2|3", check_orders);
    grid_expand("permutation?items=70&take=2", check_orders);
}

static void check_and_free(recipe *request, size_t size)
{
    row_sample sample = rows_draw(request, size);

    rows_check(&sample);
    free(sample.values);
    recipe_free(request);
}

static void rows_wider_than_a_block_keep_their_law(void **state)
{
    static const char *const cases[][2] = {
        {"dirichlet", "alpha"},
        {"multinomial?trials=30000", "weights"},
        {"multivariate-hypergeometric?draws=4000", "counts"},
    };
    enum { WIDTH = 1100 };
    size_t size = check_scaled(1 << 21);

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%s", cases[i][0]);
        double *list = recipe_add_table(request, cases[i][1], WIDTH, 0);

        for (size_t j = 0; j < WIDTH; j++)
            list[j] = (double)(1 + j % 19);
        check_and_free(request, size);
    }
    check_and_free(recipe_new("sphere?dim=1024"), size);
    check_and_free(recipe_new("permutation?items=2000"), size / 4);
    check_and_free(recipe_new("permutation?items=1e7&take=2000"), size / 4);
}

static void the_longest_permutation_has_no_repeats(void **state)
{
    static const char *const texts[] = {"permutation?items=1e6", "permutation?items=1e9&take=1e6"};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(texts); i++) {
        recipe *request = recipe_new("%s", texts[i]);
        row_sample sample = rows_draw(request, 1000000);

        assert_true(row_law_of(request)->allows(request, sample.values, sample.width));
        check_p(statistics_serial(sample.values, 1 << 16, false), "%s: neighbours", request->text);
        free(sample.values);
        recipe_free(request);
    }
}

/* Every fifth weight is 0, and the others span four orders of magnitude. */
static void a_million_weights_each_get_their_share(void **state)
{
    enum { POINTS = 1000000, CLASSES = 1000 };
    recipe *request = recipe_new("categorical");
    double *weights = recipe_add_table(request, "weights", POINTS, 0), total = 0;
    double observed[CLASSES] = {0}, expected[CLASSES] = {0};
    size_t size = check_scaled(1 << 20), impossible = 0;
    dice chance = {1};

    (void)state;
    for (size_t i = 0; i < POINTS; i++)
        total += weights[i] = i % 5 ? pow(10, dice_between(&chance, -4, 0)) : 0;
    double *x = recipe_draw(request, size);

    /* A class is a hundredth of the indices and a tenth of the weights' range. */
    for (size_t i = 0; i < POINTS; i++)
        expected[i / 10000 * 10 + (size_t)(weights[i] * 10)] += weights[i] / total * (double)size;
    for (size_t i = 0; i < size; i++) {
        size_t index = (size_t)x[i];

        REQUIRE(index < POINTS, "index %zu", index);
        impossible += weights[index] == 0;
        observed[index / 10000 * 10 + (size_t)(weights[index] * 10)]++;
    }
    assert_int_equal(impossible, 0);
    check_p(statistics_chi_square(observed, expected, CLASSES), "classes of weights");
    free(x);
    recipe_free(request);
}

/* Most points crowd into the first cells of any guide table. */
static void check_long_table(recipe *request)
{
    enum { POINTS = 1000000 };
    double *x = recipe_add_table(request, "x", POINTS, 0);
    double *cdf = recipe_add_table(request, "cdf", POINTS, 0);

    for (size_t i = 0; i < POINTS; i++) {
        x[i] = (double)i;
        cdf[i] = pow((double)i / (POINTS - 1), 12);
    }
    tally_check_recipe(request, check_scaled(1 << 19));
}

static void a_cdf_of_a_million_points_is_followed(void **state)
{
    (void)state;
    grid_expand("inverse-cdf?interpolation=linear|step", check_long_table);
}

/* A squared-exponential kernel on [0, 1], whose numerical rank is about 3 / length. */
static recipe *kernel_recipe(size_t dim, double length, double asymmetry)
{
    recipe *request = recipe_new("multivariate-gaussian?stream=%.0f", 1 / length);
    double *cov = recipe_add_table(request, "cov", dim, dim);
    dice chance = {dim};

    for (size_t i = 0; i < dim; i++) {
        for (size_t j = 0; j < dim; j++) {
            double distance = ((double)i - (double)j) / (double)dim / length;

            cov[i * dim + j] = 2.5 * exp(-distance * distance / 2) *
                               (1 + dice_between(&chance, -asymmetry, asymmetry));
        }
    }
    return request;
}

static void smooth_kernels_are_served_though_singular_to_rounding(void **state)
{
    (void)state;
    check_and_free(kernel_recipe(20, 0.5, 0), check_scaled(1 << 19));
    check_and_free(kernel_recipe(100, 0.1, 4e-16), check_scaled(1 << 20));
    check_and_free(kernel_recipe(100, 100, 4e-16), check_scaled(1 << 18));
    check_and_free(kernel_recipe(500, 0.01, 4e-16), check_scaled(1 << 19));
    check_and_free(kernel_recipe(1024, 0.05, 4e-16), check_scaled(1 << 20));
}

/* A factor made by adding to the diagonal would show as noise in these tiny differences. */
static void a_smooth_kernel_gives_smooth_rows(void **state)
{
    enum { DIM = 200 };
    recipe *request = kernel_recipe(DIM, 1, 0);
    row_sample sample = rows_draw(request, check_scaled(1 << 20));
    double *bend = rows_column(&sample, DIM / 2), step = 1.0 / DIM;
    double variance = 2.5 * (2 * expm1(-2 * step * step) - 8 * expm1(-step * step / 2));

    (void)state;
    for (size_t r = 0; r < sample.rows; r++) {
        const double *middle = sample.values + r * DIM + DIM / 2;

        bend[r] = middle[-1] - 2 * middle[0] + middle[1];
    }
    check_p(statistics_covariance(bend, bend, sample.rows, 0, 0, variance), "second differences");
    free(bend);
    free(sample.values);
    recipe_free(request);
}

static void a_singular_covariance_keeps_its_linear_relation(void **state)
{
    recipe *twins = recipe_new("multivariate-gaussian?cov=1,1;1,1");
    recipe *summed = recipe_new("multivariate-gaussian?cov=1,1,2;1,2,3;2,3,5");
    double *pair = recipe_draw(twins, 1000), *triple = recipe_draw(summed, 1000);

    (void)state;
    for (size_t r = 0; r < 1000; r++) {
        assert_true(pair[2 * r] == pair[2 * r + 1]);
        assert_true(fabs(triple[3 * r] + triple[3 * r + 1] - triple[3 * r + 2]) < 1e-13);
    }
    free(pair);
    free(triple);
    recipe_free(twins);
    recipe_free(summed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(all_orders_of_a_small_permutation_are_equally_likely),
        CHECKED_TEST(rows_wider_than_a_block_keep_their_law),
        CHECKED_TEST(the_longest_permutation_has_no_repeats),
        CHECKED_TEST(a_million_weights_each_get_their_share),
        CHECKED_TEST(a_cdf_of_a_million_points_is_followed),
        CHECKED_TEST(smooth_kernels_are_served_though_singular_to_rounding),
        CHECKED_TEST(a_smooth_kernel_gives_smooth_rows),
        CHECKED_TEST(a_singular_covariance_keeps_its_linear_relation),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
