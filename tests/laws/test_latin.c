/* Latin hypercubes, of one law and of a model. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/statistics.h"
#include "support/stats/study.h"

static double *design(const char *more, size_t points, size_t dimensions)
{
    recipe *request =
        recipe_new("uniform?sampling=latin&points=%zu&point-rows=%zu&%s", points, dimensions, more);
    double *values = recipe_draw(request, points * dimensions);

    recipe_free(request);
    return values;
}

static void every_dimension_has_one_point_in_each_stratum(void **state)
{
    static const size_t sizes[][2] = {{1, 1},    {1, 3000}, {2, 13},   {17, 1025}, {100, 12},
                                      {1000, 7}, {1024, 2}, {4097, 1}, {300007, 1}};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(sizes); i++) {
        size_t points = sizes[i][0], dimensions = sizes[i][1];
        double *u = design("", points, dimensions);

        for (size_t d = 0; d < dimensions; d++)
            EXPECT(study_is_latin(u + d, dimensions, points), "%zu of %zu points", d, points);
        free(u);
    }
}

/* The 24 orders of four points, and the places within their strata. */
static void strata_are_matched_and_filled_at_random(void **state)
{
    enum { POINTS = 4, DIMENSIONS = 48000, CELLS = 32 };
    double *u = design("", POINTS, DIMENSIONS), orders[24] = {0}, places[POINTS * CELLS] = {0};

    (void)state;
    for (size_t d = 0; d < DIMENSIONS; d++) {
        size_t order = 0;
        for (size_t i = 0; i < POINTS; i++) {
            order *= POINTS - i;
            for (size_t later = i + 1; later < POINTS; later++)
                order += u[later * DIMENSIONS + d] < u[i * DIMENSIONS + d];
        }
        orders[order]++;
        places[(size_t)(u[d] * POINTS * CELLS)]++;
    }
    check_p(statistics_equal_counts(orders, LENGTH_OF(orders)), "the orders");
    check_p(statistics_equal_counts(places, LENGTH_OF(places)), "the first point");
    free(u);
}

static void names_streams_and_laws_give_independent_designs(void **state)
{
    enum { POINTS = 50000 };
    static const char *const others[] = {"uniform?seed=1&name=a", "uniform?seed=1&stream=1",
                                         "power?a=1&seed=1"};
    double *plain = design("seed=1", POINTS, 1);

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(others); i++) {
        recipe *request = recipe_new("%s&sampling=latin&points=%d", others[i], POINTS);
        double *u = recipe_draw(request, POINTS);

        check_p(statistics_correlation(plain, u, POINTS), "%s", others[i]);
        free(u);
        recipe_free(request);
    }
    free(plain);
}

static void every_quantile_of_single_values_is_stratified(void **state)
{
    enum { POINTS = 500 };
    const variate_distribution *distribution;

    (void)state;
    for (size_t i = 0; (distribution = variate_distribution_at(i)); i++) {
        const variate_method *method = variate_find_method(distribution, "inverse");
        if (distribution->rows || !method || !method->quantile)
            continue;
        recipe *example = recipe_example(distribution, method);
        example->options.sampling = VARIATE_LATIN;
        example->options.points = POINTS;
        law reference = law_of(example);
        double *x = recipe_draw(example, POINTS);

        for (size_t k = 0; k < POINTS; k += 7) {
            double below = 0;
            for (size_t j = 0; j < POINTS; j++)
                below += x[j] <= x[k];
            EXPECT(fabs(below - POINTS * law_cdf(&reference, x[k])) < 1 + 1e-6, "%s at %g",
                   distribution->name, x[k]);
        }
        free(x);
        recipe_free(example);
    }
}

static void any_run_of_rows_is_that_of_the_whole_design(void **state)
{
    static const char *const laws[] = {"uniform?point-rows=5", "gaussian?point-rows=1100",
                                       "multivariate-gaussian?cov=2,1;1,2", "brownian?steps=70"};
    enum { POINTS = 900 };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(laws); i++) {
        recipe *request = recipe_new("%s&sampling=latin&points=%d", laws[i], POINTS);
        variate_generator *generator = recipe_open(request);
        size_t width = variate_width(generator), rows = POINTS;
        rows *= request->options.point_rows ? request->options.point_rows : 1;
        double *whole = recipe_draw(request, rows);

        for (size_t first = 1; first < rows; first = 3 * first + 1) {
            size_t count = rows - first < 1500 ? rows - first : 1500;
            double *part = recipe_draw_at(request, first, count);
            assert_memory_equal(part, whole + first * width, count * width * sizeof *part);
            free(part);
        }
        assert_int_equal(variate_seek(generator, rows, 1, NULL), VARIATE_INVALID);
        free(whole);
        variate_close(generator);
        recipe_free(request);
    }
}

static void a_copula_keeps_the_strata_and_nearly_the_correlation(void **state)
{
    enum { POINTS = 100000 };
    static const char *const texts[] = {
        "a ~ uniform; b ~ uniform; c ~ uniform; d ~ uniform; kendall(a, b) = 0.4; rho(b, c) = -0.3",
        "a ~ uniform; b ~ uniform; c ~ uniform; d ~ uniform; kendall(a, b) = 0.4; copula = "
        "t(df=2)"};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(texts); i++) {
        study table = study_draw(
            (variate_model_spec){.text = texts[i], .sampling = VARIATE_LATIN, .points = POINTS},
            POINTS);

        for (size_t c = 0; c < table.width; c++)
            EXPECT(study_is_latin(study_column(&table, c), 1, POINTS), "%s: %zu", texts[i], c);
        check_p(study_kendall(table.values, study_column(&table, 1), POINTS, 0.4), "%s", texts[i]);
        check_p(statistics_correlation(table.values, study_column(&table, 3), POINTS), "%s",
                texts[i]);
        study_free(&table);
    }
}

/* Moran (1948): the ranks of n points have E[r] = ((n - 2) rho + 3 tau) / (n + 1). */
static void few_points_weaken_a_correlation_as_is_known(void **state)
{
    enum { POINTS = 10, STREAMS = 4000 };
    const double rho = 0.6, tau = asin(2 * sin(M_PI * rho / 6)) / M_PI_2;
    double *sums = check_calloc(STREAMS, sizeof *sums);

    (void)state;
    for (size_t s = 0; s < STREAMS; s++) {
        study table = study_draw(
            (variate_model_spec){.text = "a ~ uniform; b ~ uniform; spearman(a, b) = 0.6",
                                 .sampling = VARIATE_LATIN,
                                 .points = POINTS,
                                 .stream = s},
            POINTS);
        for (size_t i = 0; i < POINTS; i++)
            sums[s] += 12 * (table.values[i] - 0.5) * (study_column(&table, 1)[i] - 0.5) / POINTS;
        study_free(&table);
    }
    check_p(statistics_mean(sums, STREAMS,
                            ((POINTS - 2) * rho + 3 * tau) * (POINTS - 1) / (POINTS * POINTS)),
            "the correlation of the uniforms");
    free(sums);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(every_dimension_has_one_point_in_each_stratum),
        CHECKED_TEST(strata_are_matched_and_filled_at_random),
        CHECKED_TEST(names_streams_and_laws_give_independent_designs),
        CHECKED_TEST(every_quantile_of_single_values_is_stratified),
        CHECKED_TEST(any_run_of_rows_is_that_of_the_whole_design),
        CHECKED_TEST(a_copula_keeps_the_strata_and_nearly_the_correlation),
        CHECKED_TEST(few_points_weaken_a_correlation_as_is_known),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
