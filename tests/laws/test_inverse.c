/* inverse and direct at chosen uniforms, far into the tails: the stated error, and the order. */
#include <float.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/rig.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/grid.h"
#include "support/stats/law.h"
#include "support/stats/refusal.h"

#define TABLE_ERROR 1e-10
#define TAIL_ERROR 2e-5 /* Of the tail itself, as far as the references can tell. */
#define COUNT_ERROR 1e-12

/* The value at the uniform nearest to u. */
static double value_at(variate_generator *generator, double u)
{
    uint64_t draw = (uint64_t)ldexp(fmin(fmax(u, 0), 1 - 0x1p-53), 64);
    double x;

    rig_draws(generator, draw, draw, 1);
    variate_seek(generator, 0, 1, NULL);
    recipe_read(generator, &x, 1);
    return x;
}

/* Half are in the tails. They are returned in order. */
static double *uniforms(const recipe *request, size_t count)
{
    double *u = check_calloc(count, sizeof *u);
    dice chance = {request->spec.seed.low};

    for (size_t i = 0; i < count; i++) {
        double rare = exp2(dice_between(&chance, -53, -1));
        u[i] = i % 2 ? dice_between(&chance, 0, 1) : i % 4 ? rare : 1 - rare;
    }
    gsl_sort(u, 1, count);
    return u;
}

static bool is_reached(const law *reference, double x, double u)
{
    /* A real value passes through an exponential, which turns its exponent's rounding into ulps. */
    double ulps = 128 + fmin(fabs(reference->loc), 745);
    double slack = reference->whole ? 0 : ulps * DBL_EPSILON * fabs(x) + 2 * DBL_TRUE_MIN;
    double error = fmin(TABLE_ERROR, TAIL_ERROR * fmin(u, 1 - u) + 1e-14);

    /* A reference rounds its mean, which shows only in the hugest laws. */
    if (reference->whole)
        error = COUNT_ERROR + (reference->mean > 1e15 && reference->variance > 1e14
                                   ? 1 / sqrt(reference->variance)
                                   : 0);
    return law_cdf(reference, x - slack - reference->whole) <= u + error &&
           law_cdf(reference, x + slack) >= u - error;
}

static void check_quantile(recipe *request)
{
    size_t count = check_scaled(200), wrong = 0, falls = 0;

    if (request->distribution->rows || !request->spec.method ||
        (strcmp(request->spec.method, "inverse") != 0 &&
         strcmp(request->spec.method, "direct") != 0))
        return;
    variate_generator *generator = recipe_open(request);
    double *u = uniforms(request, count), last = -INFINITY;
    law reference = law_of(request);

    for (size_t i = 0; i < count; i++) {
        double x = value_at(generator, u[i]);

        wrong += !is_reached(&reference, x, u[i]);
        falls += x < last;
        last = x;
        /* A count must change just where the CDF says. */
        for (int side = -1; side <= 1 && reference.whole; side += 2) {
            double edge = fmin(fmax(law_cdf(&reference, x) + 2 * side * COUNT_ERROR, 0), 1);
            wrong += !is_reached(&reference, value_at(generator, edge), edge);
        }
    }
    EXPECT(wrong + falls == 0, "%s: %zu values are off, and %zu fall", request->text, wrong, falls);
    variate_close(generator);
    free(u);
}

static void values_are_within_the_stated_error_and_never_fall(void **state)
{
    (void)state;
    grid_each(check_quantile);
}

/* False if the request is refused. The rounding of a last `exp` may set a value back a little. */
static bool check_at_given_uniforms(recipe *request)
{
    enum { COUNT = 60 };
    double *u = uniforms(request, COUNT), x[COUNT];
    variate_argument given = {.kind = VARIATE_LIST, .values = u, .length = COUNT};
    variate_generator *generator;
    size_t wrong = 0, falls = 0;

    request->spec.method = "inverse";
    request->options.u = &given;
    if (variate_open_with(&request->spec, &request->options, &generator, NULL) == VARIATE_OK) {
        law reference = law_of(request);

        recipe_read(generator, x, COUNT);
        for (size_t i = 0; i < COUNT; i++) {
            wrong += !is_reached(&reference, x[i], u[i]);
            falls += i > 0 && x[i] < x[i - 1] - 4 * DBL_EPSILON * fabs(x[i - 1]);
        }
        EXPECT(wrong + falls == 0, "%s: %zu values are off, and %zu fall", request->text, wrong,
               falls);
    }
    request->options.u = NULL;
    variate_close(generator);
    free(u);
    return generator;
}

static void check_example(recipe *example)
{
    static const char *const excused[] = {"bytes", "stable", "zipf", "logseries"};
    bool needed = !example->distribution->rows;

    for (size_t i = 0; i < LENGTH_OF(excused); i++)
        needed &= strcmp(example->distribution->name, excused[i]) != 0;
    EXPECT(!needed || check_at_given_uniforms(example), "%s has no method=inverse",
           example->distribution->name);
}

static void check_if_no_method_is_named(recipe *request)
{
    if (!request->distribution->rows && !request->spec.method)
        check_at_given_uniforms(request);
}

static void every_law_of_single_values_has_a_quantile_that_rises(void **state)
{
    (void)state;
    grid_each_example(check_example);
    grid_each(check_if_no_method_is_named);
}

/* Its bound is the least safe at small variances, and is not used above 2^24. */
static void the_expansion_of_a_count_is_checked_wherever_it_may_be_wrong(void **state)
{
    (void)state;
    grid_expand("poisson?method=inverse&lambda=1e-16|10.5|13|17.2|29.5|60|1.67e7|1.68e7",
                check_quantile);
    grid_expand("binomial?method=inverse&trials=21|50|101|1200|6.8e7&p=0.01|0.2|0.49|0.51|0.9",
                check_quantile);
}

/*
 * R rounds the mean, which here moves its CDF by 1e-9. At the mean itself, Edgeworth's series is
 * 1/2 + (k + 1/2 - mean + (1 - 2p) / 6) / sqrt(2 pi variance), to some 1e-20.
 */
static void the_mean_of_a_huge_binomial_is_not_rounded(void **state)
{
    const double trials = 9e15, p = 0.3, mean = trials * p, k = floor(mean);
    double distance = k - mean - fma(trials, p, -mean) + 0.5 + (1 - 2 * p) / 6;
    double edge = 0.5 + distance / sqrt(2 * M_PI * mean * (1 - p));
    recipe *request = recipe_new("binomial?method=inverse&trials=9e15&p=0.3");
    variate_generator *generator = recipe_open(request);

    (void)state;
    assert_true(value_at(generator, edge - COUNT_ERROR) == k);
    assert_true(value_at(generator, edge + COUNT_ERROR) == k + 1);
    variate_close(generator);
    recipe_free(request);
}

static void near_rates_give_common_random_numbers(void **state)
{
    enum { COUNT = 20000 };
    recipe *lower = recipe_new("poisson?method=inverse&lambda=20&seed=1");
    recipe *higher = recipe_new("poisson?method=inverse&lambda=20.5&seed=1");
    double *x = recipe_draw(lower, COUNT), *y = recipe_draw(higher, COUNT);

    (void)state;
    assert_true(gsl_stats_correlation(x, 1, y, 1, COUNT) > 0.99);
    free(x);
    free(y);
    recipe_free(lower);
    recipe_free(higher);
}

static void each_entry_of_a_list_has_its_own_table(void **state)
{
    enum { ENTRIES = 40, ROWS = 1100, ORIGIN = 7 };
    char text[RECIPE_TEXT] = "gamma?sampling=sobol&point-rows=40&origin=7&seed=1&shape=[1";

    (void)state;
    for (int shape = 2; shape <= ENTRIES; shape++)
        check_append(text, sizeof text, ",%d", shape);
    recipe *list = recipe_new("%s]", text);
    double *all = recipe_draw(list, ROWS);

    for (size_t entry = 0; entry < ENTRIES; entry += 13) {
        recipe *one = recipe_new("gamma?sampling=sobol&point-rows=40&seed=1&shape=%zu", entry + 1);
        double *x = recipe_draw(one, ROWS);

        for (size_t row = ORIGIN + entry; row < ROWS; row += ENTRIES)
            EXPECT(x[row] == all[row], "entry %zu differs in row %zu", entry, row);
        free(x);
        recipe_free(one);
    }
    free(all);
    recipe_free(list);
}

static void what_a_quantile_cannot_serve_is_refused(void **state)
{
    char text[RECIPE_TEXT] = "beta?method=inverse&a=2&b=[1";

    (void)state;
    refusal_expect("integers?method=inverse&min=0&max=1099511627776", "max", "at most 2^40");
    refusal_expect("integers?method=inverse&high=[1099511627776,1099511627777]", "high",
                   "high[1]=");
    refusal_expect("gamma?method=inverse&shape=1e-21", "shape", "from 1e-20 to 1e30");
    refusal_expect("beta?method=inverse&a=2&b=[1,2e30]", "b", "b[1]=2e");
    for (int i = 0; i < 1024; i++)
        check_append(text, sizeof text, ",%d%s", i + 2, i < 1023 ? "" : "]");
    refusal_expect(text, "b", "at most 1024");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(values_are_within_the_stated_error_and_never_fall),
        CHECKED_TEST(every_law_of_single_values_has_a_quantile_that_rises),
        CHECKED_TEST(the_expansion_of_a_count_is_checked_wherever_it_may_be_wrong),
        CHECKED_TEST(the_mean_of_a_huge_binomial_is_not_rounded),
        CHECKED_TEST(near_rates_give_common_random_numbers),
        CHECKED_TEST(each_entry_of_a_list_has_its_own_table),
        CHECKED_TEST(what_a_quantile_cannot_serve_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
