/* Requests that well-known generators have got wrong, and the same kinds of fault in other laws. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/rows.h"
#include "support/stats/statistics.h"
#include "support/stats/tally.h"

static void known_shares_lie_where_they_should(void **state)
{
    static const struct {
        const char *text;
        double low, high, share; /* Of the values outside [low, high]. */
        size_t size;
    } cases[] = {
        {"gaussian?method=ziggurat", -3.4426, 3.4426, 5.7615e-4, 1 << 24},
        {"gaussian?method=ziggurat&stream=1", -4, 4, 6.3342e-5, 1 << 24},
        {"gamma?shape=0.001", 1e-100, INFINITY, 0.794786, 1 << 20},
        {"beta?a=1e-4&b=1e-4", 1e-50, 1, 0.494277, 1 << 20},
        {"beta?a=1e-49&b=1e-40", 0, 0, 1e-9, 1 << 16},
    };
    double values[1024];

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%s", cases[i].text);
        variate_generator *generator = recipe_open(request);
        size_t size = check_scaled(cases[i].size), outside = 0, seen = 0;

        for (; seen < size; seen += LENGTH_OF(values)) {
            recipe_read(generator, values, LENGTH_OF(values));
            for (size_t j = 0; j < LENGTH_OF(values); j++)
                outside += !(values[j] >= cases[i].low && values[j] <= cases[i].high);
        }
        check_p(statistics_binomial((double)outside, (double)seen, cases[i].share),
                "%s: %zu of %zu", request->text, outside, seen);
        variate_close(generator);
        recipe_free(request);
    }
}

static void known_moments_hold(void **state)
{
    static const struct {
        const char *text;
        size_t entry;
        double mean, variance;
        size_t size;
    } cases[] = {
        {"beta?a=1e-4&b=1e-4", 0, 0.5, NAN, 1 << 19},
        {"dirichlet?alpha=8e-5,1e-5,2e-5", 0, 8.0 / 11, NAN, 1 << 19},
        {"dirichlet?alpha=8e-5,1e-5,2e-5", 1, 1.0 / 11, NAN, 1 << 19},
        {"dirichlet?alpha=8e-5,1e-5,2e-5", 2, 2.0 / 11, NAN, 1 << 19},
        /* So many values reject a variance that is 0.5% off. */
        {"poisson?lambda=1e15", 0, 1e15, 1e15, 1 << 23},
        {"binomial?trials=9e15&p=4.5e-16", 0, 4.05, 4.05, 1 << 19},
        {"binomial?trials=1459&p=0.4", 0, 583.6, 350.16, 1 << 19},
        {"truncated-gaussian?low=10&high=11", 0, 10.098068, NAN, 1 << 19},
        {"truncated-gaussian?low=-11&high=-10", 0, -10.098068, NAN, 1 << 19},
        {"truncated-gaussian?low=38", 0, 38.026279, NAN, 1 << 19},
        {"von-mises?kappa=1e-9", 0, 0, M_PI * M_PI / 3, 1 << 19},
        {"multivariate-gaussian?cov=1,1;1,1", 1, 0, 1, 1 << 19},
        {"multivariate-gaussian?cov=1e10,0;0,1e-10", 1, 0, 1e-10, 1 << 19},
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%s", cases[i].text);
        row_sample sample = rows_draw(request, check_scaled(cases[i].size));
        double *x = rows_column(&sample, cases[i].entry), mean = cases[i].mean;

        check_p(statistics_mean(x, sample.rows, mean), "%s: mean", request->text);
        if (!isnan(cases[i].variance))
            check_p(statistics_covariance(x, x, sample.rows, mean, mean, cases[i].variance),
                    "%s: variance", request->text);
        free(x);
        free(sample.values);
        recipe_free(request);
    }
}

static void laws_with_no_room_give_their_one_value(void **state)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {
        {"zipf?a=10000", 1},
        {"zipf?a=1e308", 1},
        {"gaussian?mu=3&sigma=0", 3},
        {"lognormal?sigma=0", 1},
        {"lognormal?mu=-1e308", 0},
        {"gamma?shape=5e-324", 0},
        {"chi-squared?df=5e-324", 0},
        {"beta?a=1e308&b=1e308", 0.5},
        {"beta?a=1e308&b=1e-308", 1},
        {"f?df1=1e308&df2=1e308", 1},
        {"weibull?shape=1e308&scale=3", 3},
        {"pareto?shape=1e308&scale=3", 3},
        {"power?a=5e-324", 0},
        {"wald?mean=3&shape=1e308", 3},
        {"von-mises?mu=1&kappa=1e308", 1},
        {"truncated-gaussian?low=1e300", 1e300},
        {"truncated-gaussian?sigma=1e-300&low=-7&high=-5", -5},
        {"poisson?lambda=0", 0},
        {"poisson?lambda=5e-324", 0},
        {"binomial?trials=9e15&p=5e-324", 0},
        {"geometric?p=1", 1},
        {"negative-binomial?successes=3&p=1", 0},
        {"logseries?p=5e-324", 1},
        {"categorical?weights=5e-324,1e308,0", 1},
    };
    enum { SIZE = 10000 };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%s", cases[i].text);
        double *x = recipe_draw(request, SIZE), value = cases[i].value;
        size_t j = 0;

        while (j < SIZE - 1 && fabs(x[j] - value) <= 2 * DBL_EPSILON * fabs(value))
            j++;
        EXPECT(fabs(x[j] - value) <= 2 * DBL_EPSILON * fabs(value), "%s gave %.17g", request->text,
               x[j]);
        free(x);
        recipe_free(request);
    }
}

static void a_sphere_of_one_dimension_is_a_fair_sign(void **state)
{
    recipe *request = recipe_new("sphere?dim=1");
    row_sample sample = rows_draw(request, check_scaled(1 << 16));
    double positive = 0;

    (void)state;
    for (size_t i = 0; i < sample.rows; i++) {
        EXPECT(fabs(sample.values[i]) == 1, "%.17g is no sign", sample.values[i]);
        positive += sample.values[i] > 0;
    }
    check_p(statistics_binomial(positive, (double)sample.rows, 0.5), "signs");
    free(sample.values);
    recipe_free(request);
}

/* About 8 of these values round to 1 before they are kept in bounds. */
static void uniform_in_f32_never_reaches_one(void **state)
{
    recipe *request = recipe_new("uniform?dtype=f32");
    variate_generator *generator = recipe_open(request);
    uint32_t bits[4096], outside = 0;

    (void)state;
    for (size_t seen = 0; seen < 1 << 28; seen += LENGTH_OF(bits)) {
        variate_read(generator, bits, LENGTH_OF(bits));
        for (size_t i = 0; i < LENGTH_OF(bits); i++)
            outside |= bits[i] >= 0x3f800000; /* 1, and all that is greater or negative. */
    }
    assert_false(outside);
    variate_close(generator);
    recipe_free(request);
}

static void check_bounds(recipe *request)
{
    enum { SIZE = 20000 };
    double *x = recipe_draw(request, SIZE);
    bool open = strcmp(request->distribution->name, "uniform") == 0;
    law reference = law_of(request);
    size_t outside = 0;

    for (size_t i = 0; i < SIZE; i++)
        outside += !law_allows(&reference, x[i]) || (open && x[i] == reference.high);
    EXPECT(outside == 0, "%s: %zu values out of bounds", request->text, outside);
    free(x);
}

/* Each interval holds only a few values of the type, and its ends are not among the floats. */
static void rounding_never_passes_a_bound(void **state)
{
    static const char *const patterns[] = {
        "uniform?low=1&high=1.0000000000000002|1.0000000000000007",
        "uniform?low=0.70000001&high=0.7000003&dtype=f32",
        "truncated-gaussian?low=0.70000001&high=0.7000003&dtype=f32",
        "truncated-gaussian?mu=0.3&sigma=0.7&low=1&high=1.0000000000000007",
        "triangular?low=0.70000001&mode=0.70000001|0.7000003&high=0.7000003&dtype=f32",
        "triangular?low=1&mode=1&high=1.0000000000000007",
        "inverse-cdf?x=0.70000001,0.7000003&cdf=0.2,1&dtype=f32",
        "pareto?shape=1e9&scale=0.7&dtype=f32|f64",
        "von-mises?mu=3.141592653589793&kappa=1e14|1e31&dtype=f32|f64",
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(patterns); i++)
        grid_expand(patterns[i], check_bounds);
}

static void every_decile_of_a_wide_range_holds_a_tenth(void **state)
{
    recipe *request = recipe_new("integers?high=3e9");
    row_sample sample = rows_draw(request, check_scaled(1 << 20));
    double deciles[10] = {0};

    (void)state;
    for (size_t i = 0; i < sample.rows; i++) {
        assert_in_range(sample.values[i], 0, 2999999999);
        deciles[(size_t)(sample.values[i] / 3e8)]++;
    }
    check_p(statistics_equal_counts(deciles, 10), "deciles");
    free(sample.values);
    recipe_free(request);
}

/*
 * A value worked out in doubles may miss some residues, and a scaled draw may favour some. Only
 * values above 2^40 count, where each of these laws is flat over any 960 = 64 * 3 * 5 neighbours.
 */
static void check_residues(recipe *request)
{
    enum { MODULUS = 960 };
    variate_generator *generator = recipe_open(request);
    size_t width = variate_width(generator), counted = 0, size = check_scaled(1 << 18);
    double residues[MODULUS] = {0};
    int64_t row[MODULUS];

    for (size_t seen = 0; seen < size; seen += MODULUS / width) {
        variate_read(generator, row, MODULUS);
        for (size_t i = 0; i < MODULUS; i += width) {
            if ((uint64_t)row[i] >> 40) {
                residues[(uint64_t)row[i] % MODULUS]++;
                counted++;
            }
        }
    }
    EXPECT(counted > 30 * (size_t)MODULUS, "%s: too few large values", request->text);
    check_p(statistics_equal_counts(residues, MODULUS), "%s: low bits", request->text);
    variate_close(generator);
}

static void huge_whole_values_have_even_low_bits(void **state)
{
    static const char *const patterns[] = {
        "poisson?lambda=1e15",
        "binomial?trials=9e15&p=0.5|0.3|0.9",
        "geometric?p=1e-14",
        "negative-binomial?successes=1.5&p=1e-13",
        "negative-binomial?successes=1e15&p=0.6",
        "hypergeometric?good=6e15&bad=3e15&draws=4e15|8e15",
        "zipf?a=1.000001|1.01",
        "logseries?p=0.99999999999999",
        "integers?high=9e15|6917529027641081856",
        "integers?min=-9223372036854775808&max=4611686018427387903|9223372036854775807",
        "multinomial?trials=9e15&weights=5,1,1",
        "multivariate-hypergeometric?counts=6e15,1e15,2e15&draws=7e15",
        "permutation?items=9e15|6755399441055744&take=2",
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(patterns); i++)
        grid_expand(patterns[i], check_residues);
}

/* Doubles lie 1024 apart there, so no reference CDF can follow it. The grid holds the plain one. */
static void a_narrow_range_far_out_is_the_plain_one_moved(void **state)
{
    static const char *const methods[] = {"lemire", "each"};
    const int64_t low = -6000000000000000000;
    int64_t values[2][2000];

    (void)state;
    for (size_t m = 0; m < LENGTH_OF(methods); m++) {
        for (long long far = 0; far < 2; far++) {
            recipe *request = recipe_new("integers?method=%s&seed=1&low=%lld&high=%lld", methods[m],
                                         far * low, far * low + 10000);
            variate_generator *generator = recipe_open(request);
            variate_read(generator, values[far], LENGTH_OF(values[far]));
            variate_close(generator);
            recipe_free(request);
        }
        for (size_t i = 0; i < LENGTH_OF(values[0]); i++)
            assert_int_equal(values[1][i], values[0][i] + low);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(known_shares_lie_where_they_should),
        CHECKED_TEST(known_moments_hold),
        CHECKED_TEST(laws_with_no_room_give_their_one_value),
        CHECKED_TEST(a_sphere_of_one_dimension_is_a_fair_sign),
        CHECKED_TEST(uniform_in_f32_never_reaches_one),
        CHECKED_TEST(rounding_never_passes_a_bound),
        CHECKED_TEST(every_decile_of_a_wide_range_holds_a_tenth),
        CHECKED_TEST(huge_whole_values_have_even_low_bits),
        CHECKED_TEST(a_narrow_range_far_out_is_the_plain_one_moved),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
