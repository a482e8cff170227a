/* The grid's laws of rows; and /sample, matrices and directions, where those cannot look. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/refusal.h"
#include "support/stats/rows.h"
#include "support/stats/statistics.h"

static void check_grid_request(recipe *request)
{
    if (!request->distribution->rows)
        return;
    row_sample sample = rows_draw(request, check_scaled(1 << 18));

    rows_check(&sample);
    free(sample.values);
}

static void vector_laws_match_their_references(void **state)
{
    (void)state;
    grid_each(check_grid_request);
}

/* The chance of a row of indices, of at most 8 items. */
static double chance_of_row(const recipe *request, const size_t *row, size_t take)
{
    const variate_argument *weights = recipe_find(request, "weights");
    size_t count = weights ? weights->length : recipe_find(request, "values")->length;
    bool replace = strcmp(recipe_find(request, "replace")->choice, "true") == 0;
    long double left[8] = {0}, chance = 1;

    for (size_t k = 0; k < count; k++)
        left[k] = weights ? weights->values[k] : 1;
    for (size_t i = 0; i < take && chance > 0; i++) {
        long double total = 0;

        for (size_t k = 0; k < count; k++)
            total += left[k];
        chance *= left[row[i]] / total;
        left[row[i]] *= replace;
    }
    return (double)chance;
}

/* A row of three is numbered in base 8. */
static void check_whole_rows(recipe *request)
{
    enum { ROWS = 8 * 8 * 8 };
    row_sample sample = rows_draw(request, check_scaled(1 << 20));
    double counts[ROWS] = {0}, least = 1;

    for (const double *row = sample.values; row < sample.values + 3 * sample.rows; row += 3)
        counts[(size_t)(64 * row[0] + 8 * row[1] + row[2])]++;
    for (size_t number = 0; number < ROWS; number++) {
        double chance =
            chance_of_row(request, (size_t[]){number / 64, number / 8 % 8, number % 8}, 3);
        double p = statistics_binomial(counts[number], (double)sample.rows, chance);

        least = statistics_is_worse(p, least) ? p : least;
    }
    check_p(statistics_least_of(least, ROWS), "%s: whole rows", request->text);
    free(sample.values);
}

static void each_order_of_picks_has_its_chance(void **state)
{
    (void)state;
    grid_expand("sample?take=3&replace=true|false&values=0,1,2|0,1,2,3,4,5,6", check_whole_rows);
    grid_expand("sample?take=3&replace=true|false&weights=4.1e-5,3.7e-9,2.07e-8|1,0,2,3,50,4,1|"
                "1e308,5e-324,1.5e308,1e-323,2e-323",
                check_whole_rows);
}

/*
 * With this count, 2^64 mod count^4 is nearly count^4, so unfair draws are common. With a power of
 * 2 there are none, so the first of its four picks from a draw shows where that draw fell.
 */
static void unfair_draws_are_replaced(void **state)
{
    enum { COUNT = 16305, POWER = 16384, DRAWS = 1 << 18 };
    const uint64_t product = (uint64_t)COUNT * COUNT * COUNT * COUNT;
    recipe *odd = recipe_new("sample?take=4&replace=true");
    recipe *even = recipe_new("sample?take=4&replace=true");
    double *values = recipe_add_table(odd, "values", COUNT, 0);
    double *places = recipe_add_table(even, "values", POWER, 0), moved = 0;

    (void)state;
    for (size_t i = 0; i < COUNT; i++)
        values[i] = (double)i / COUNT;
    for (size_t i = 0; i < POWER; i++)
        places[i] = (double)i / POWER;
    even->spec.seed = odd->spec.seed;
    double *x = recipe_draw(odd, DRAWS), *y = recipe_draw(even, DRAWS);

    for (size_t i = 0; i < DRAWS; i++)
        moved += fabs(x[4 * i] - y[4 * i]) > 1.0 / COUNT;
    check_p(statistics_binomial(moved, DRAWS, (double)(-product % product) * 0x1p-64), "unfair");
    assert_true(moved > 100);
    free(x);
    free(y);
    recipe_free(odd);
    recipe_free(even);
}

/* Where a draw makes two picks, not four. No URL holds such a list, so its pin is here. */
static void check_long_list(const char *replace, double pinned_sum)
{
    enum { COUNT = 20000 };
    recipe *request = recipe_new("sample?take=1001&replace=%s", replace);
    double *values = recipe_add_table(request, "values", COUNT, 0), sum = 0;

    for (size_t i = 0; i < COUNT; i++)
        values[i] = (double)i;
    row_sample sample = rows_draw(request, check_scaled(1 << 18));
    size_t size = sample.rows * sample.width;
    law reference = law_integers(0, COUNT - 1);

    assert_true(row_law_of(request)->allows(request, sample.values + size - 1001, 1001));
    check_p(statistics_kolmogorov(&reference, sample.values, size), "%s", request->text);
    check_p(statistics_serial(sample.values, size, false), "%s: neighbours", request->text);
    for (size_t i = 0; i < 10000; i++)
        sum += (double)i * sample.values[i];
    EXPECT(sum == pinned_sum, "%s: the sum is %.0f", request->text, sum);
    free(sample.values);
    recipe_free(request);
}

static void picks_from_a_long_list_are_even(void **state)
{
    (void)state;
    check_long_list("true", 497315489054);
    check_long_list("false", 496924132150);
}

/* Ten weights dwarf a million, which the picks after them must still tell apart: 1 to 3. */
static void a_million_tiny_weights_stay_exact_beside_large_ones(void **state)
{
    enum { COUNT = 1000000, LARGE = 10, TAKE = 30, ROWS = 2000 };
    recipe *request = recipe_new("sample?take=%d&replace=false", TAKE);
    double *weights = recipe_add_table(request, "weights", COUNT, 0), odd = 0;

    (void)state;
    for (size_t i = 0; i < COUNT; i++)
        weights[i] = i % (COUNT / LARGE) == 0 ? 1e200 : i % 2 ? 3e-200 : 1e-200;
    double *x = recipe_draw(request, ROWS);

    for (size_t i = 0; i < (size_t)ROWS * TAKE; i++) {
        REQUIRE((weights[(size_t)x[i]] > 1) == (i % TAKE < LARGE), "pick %zu is %g", i, x[i]);
        odd += fmod(x[i], 2);
    }
    check_p(statistics_binomial(odd, ROWS * (TAKE - LARGE), 0.75), "odd indices");
    free(x);
    recipe_free(request);
}

static void check_type(const char *text, variate_dtype dtype, double first)
{
    recipe *request = recipe_new("sample?replace=true&%s", text);
    variate_generator *generator = recipe_open(request);
    double value;

    assert_int_equal(variate_value_type(generator), dtype);
    recipe_read(generator, &value, 1);
    assert_memory_equal(&value, &first, sizeof value);
    variate_close(generator);
    recipe_free(request);
}

static void indices_are_whole_and_values_come_back_to_the_bit(void **state)
{
    (void)state;
    check_type("weights=0,0,1", VARIATE_I64, 2);
    check_type("weights=0,0,1&dtype=f64", VARIATE_F64, 2);
    check_type("weights=0,0,1&dtype=f32", VARIATE_F32, 2);
    check_type("values=3", VARIATE_F64, 3);
    check_type("values=-0", VARIATE_F64, -0.0);
    check_type("values=-9e15&dtype=i64", VARIATE_I64, -9e15);
    check_type("values=0.1&dtype=f32", VARIATE_F32, 0.1F);
}

/* Past a panel of rows, and past a block of values. */
static void check_large(recipe *request)
{
    enum { SIZE = 37 };
    bool direction = variate_find_parameter(request->distribution, "kappa");
    double *table = recipe_add_table(request, direction ? "mu" : "scale", direction ? 1100 : SIZE,
                                     direction ? 0 : SIZE);

    for (size_t i = 0; i < (direction ? 1100 : SIZE * SIZE); i++) {
        size_t row = i / SIZE, column = i % SIZE;
        table[i] =
            pow(-0.6, fabs((double)row - (double)column)) * (double)((row + 1) * (column + 1));
    }
    row_sample sample = rows_draw(request, check_scaled(1 << 21));

    rows_check(&sample);
    free(sample.values);
}

static void large_matrices_and_long_directions_keep_their_laws(void **state)
{
    (void)state;
    grid_expand("wishart?df=36.5", check_large);
    grid_expand("inverse-wishart?df=41", check_large);
    grid_expand("multivariate-t?df=3", check_large);
    grid_expand("von-mises-fisher?kappa=1000", check_large);
}

static void at_a_huge_df_a_matrix_is_its_mean(void **state)
{
    static const double scale[] = {4, -1, -1, 0.5};
    recipe *direct = recipe_new("wishart?df=1e300&scale=4,-1;-1,0.5");
    recipe *inverse = recipe_new("inverse-wishart?df=1e300&scale=4,-1;-1,0.5");
    double *x = recipe_draw(direct, 100), *y = recipe_draw(inverse, 100);

    (void)state;
    for (size_t i = 0; i < 400; i++) {
        assert_true(fabs(x[i] / 1e300 / scale[i % 4] - 1) < 1e-14);
        assert_true(fabs(y[i] * 1e300 / scale[i % 4] - 1) < 1e-14);
    }
    free(x);
    free(y);
    recipe_free(direct);
    recipe_free(inverse);
}

static void a_refusal_names_the_parameter_at_fault(void **state)
{
    static const char *const cases[][2] = {
        {"sample?values=1,2", "replace"},
        {"sample?replace=true", "values"},
        {"sample?values=1,2&replace=maybe", "replace"},
        {"sample?values=1,2&take=3&replace=false", "take"},
        {"sample?values=1,2&weights=1,2,3&replace=true", "weights"},
        {"sample?weights=1,0,2&replace=false", "weights"},
        {"sample?weights=0,0&replace=true", "weights"},
        {"sample?values=1,inf&replace=true", "values"},
        {"sample?values=1,2.5&replace=true&dtype=i64", "values"},
        {"sample?values=1e16&replace=true&dtype=i64", "values"},
        {"sample?values=1e39&replace=true&dtype=f32", "values"},
        {"multivariate-t?df=0.04&shape=1", "df"},
        {"multivariate-t?df=0.07&shape=1e308", "shape"},
        {"multivariate-t?df=3&shape=1,2;2,1", "shape"},
        {"multivariate-t?df=3&shape=1,0;0,1&loc=1,2,3", "loc"},
        {"wishart?df=1&scale=1,0;0,1", "df"},
        {"wishart?df=3&scale=1,0,0;0,1,0", "scale"},
        {"wishart?df=3&scale=1e307", "scale"},
        {"inverse-wishart?df=1&scale=1,0;0,1", "df"},
        {"inverse-wishart?df=1.01&scale=1,0;0,1", "df"},
        {"inverse-wishart?df=2&scale=1e300,0;0,1", "scale"},
        {"von-mises-fisher?mu=0,0&kappa=1", "mu"},
        {"von-mises-fisher?mu=1&kappa=1", "mu"},
        {"von-mises-fisher?mu=1,0&kappa=-1", "kappa"},
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++)
        refusal_expect(cases[i][0], cases[i][1], cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(vector_laws_match_their_references),
        CHECKED_TEST(each_order_of_picks_has_its_chance),
        CHECKED_TEST(unfair_draws_are_replaced),
        CHECKED_TEST(picks_from_a_long_list_are_even),
        CHECKED_TEST(a_million_tiny_weights_stay_exact_beside_large_ones),
        CHECKED_TEST(indices_are_whole_and_values_come_back_to_the_bit),
        CHECKED_TEST(large_matrices_and_long_directions_keep_their_laws),
        CHECKED_TEST(at_a_huge_df_a_matrix_is_its_mean),
        CHECKED_TEST(a_refusal_names_the_parameter_at_fault),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
