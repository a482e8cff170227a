/* Every law under at-least and at-most, against its reference CDF. check_bounds.py goes further
 * out.
 */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/law.h"
#include "support/stats/refusal.h"
#include "support/stats/wild.h"

static const double uniforms[] = {0, 1e-9, 0.003, 0.137, 0.371, 0.5003, 0.777, 0.9871, 1 - 1e-9, 1};
enum { POINTS = LENGTH_OF(uniforms) };

static void set_bounds(recipe *request, double low, double high)
{
    request->at_least = (variate_argument){.kind = VARIATE_REAL, .real = low};
    request->at_most = (variate_argument){.kind = VARIATE_REAL, .real = high};
    request->options.at_least = isinf(low) ? NULL : &request->at_least;
    request->options.at_most = isinf(high) ? NULL : &request->at_most;
}

/* False if it is refused. */
static bool draw(const recipe *request, double *values, size_t count, variate_error *error)
{
    variate_generator *generator;

    if (variate_open_with(&request->spec, &request->options, &generator, error))
        return false;
    recipe_read(generator, values, count);
    variate_close(generator);
    return true;
}

static bool has_rising_quantile(const recipe *request)
{
    return !request->distribution->rows && variate_find_method(request->distribution, "inverse");
}

/* The size of a logarithm that the law in hand rounds on the way to a value. */
static double exponent;

/* The CDF just below x, or at x; a few roundings of x lie between the two. */
static double cdf_beside(const law *truth, double x, int side)
{
    double size = fabs(x) + fabs(x - truth->loc) + DBL_MIN;

    if (isinf(x))
        return x > 0;
    size *= 1 + exponent;
    if (truth->whole)
        return law_cdf(truth, x - (side < 0) + side * floor(2 * DBL_EPSILON * fabs(x)));
    return law_cdf(truth, x + side * 8 * DBL_EPSILON * size);
}

static void check_range(recipe *request, const law *truth, double low, double high, double allowed)
{
    double values[POINTS], singles[POINTS];
    variate_error error;

    set_bounds(request, low, high);
    if (!draw(request, values, POINTS, &error)) {
        check_note("%s: %s", request->text, error.message);
        return;
    }
    for (size_t i = 0; i < POINTS; i++) {
        double x = values[i], u = uniforms[i];
        double least = (1 - u) * cdf_beside(truth, low, -1) +
                       u * cdf_beside(truth, high, truth->whole ? 1 : -1);
        double most = (1 - u) * cdf_beside(truth, low, truth->whole ? -1 : 1) +
                      u * cdf_beside(truth, high, 1);
        double mass = cdf_beside(truth, high, 1) - cdf_beside(truth, low, -1),
               slack = allowed > 0 ? allowed : 1e-10 * mass + 1e-13;

        EXPECT(law_allows(truth, x) && x >= low && x <= high && (!i || x >= values[i - 1]) &&
                   cdf_beside(truth, x, 1) >= least - slack &&
                   cdf_beside(truth, x, -1) <= most + slack,
               "%s in [%.17g, %.17g]: %.17g at u=%g has the CDF %.17g, not %.17g", request->text,
               low, high, x, u, law_cdf(truth, x), least);
    }
    if (!variate_offers_dtype(request->distribution, VARIATE_F32))
        return;
    request->spec.dtype = VARIATE_F32;
    if (draw(request, singles, POINTS, &error))
        for (size_t i = 0; i < POINTS; i++)
            EXPECT(singles[i] >= low && singles[i] <= high &&
                       fabs(singles[i] - values[i]) <=
                           2 * FLT_EPSILON * fabs(values[i]) + FLT_TRUE_MIN,
                   "%s in [%.17g, %.17g]: %.9g in f32 for %.17g", request->text, low, high,
                   singles[i], values[i]);
    else
        EXPECT(strstr(error.message, "f32"), "%s in f32: %s", request->text, error.message);
    request->spec.dtype = VARIATE_DTYPE_DEFAULT;
}

/* The bounds are the law's own quantiles, so that each range is sure to have mass. */
static void check_law(recipe *request)
{
    static const double cuts[] = {0.003, 0.31, 0.33, 0.6, 0.99};
    double at[LENGTH_OF(cuts)];
    variate_generator *generator;

    if (!has_rising_quantile(request) || request->spec.dtype || request->options.sampling)
        return;
    if (request->spec.method && strcmp(request->spec.method, "inverse") != 0)
        request->spec.method = NULL;
    law truth = law_of(request);
    exponent = strcmp(request->distribution->name, "lognormal") ? 0 : fabs(truth.loc);
    memcpy(recipe_set_uniforms(request, LENGTH_OF(cuts)), cuts, sizeof cuts);
    /* The quantile of some laws has a narrower domain than their other methods. */
    if (variate_open_with(&request->spec, &request->options, &generator, NULL))
        return;
    double allowed = variate_method_of(generator)->tabulated ? 2e-10 : 0;
    recipe_read(generator, at, LENGTH_OF(at));
    variate_close(generator);

    /* Where doubles are too coarse for a law, its rounded values are no guide to its mass. */
    for (size_t i = 0; !truth.whole && !truth.points && i < LENGTH_OF(at); i++)
        if (cdf_beside(&truth, at[i], 1) - cdf_beside(&truth, at[i], -1) > 1e-4)
            return;
    memcpy(recipe_set_uniforms(request, POINTS), uniforms, sizeof uniforms);
    check_range(request, &truth, at[1], at[2], allowed);
    check_range(request, &truth, at[0], at[3], allowed);
    check_range(request, &truth, at[4], INFINITY, allowed);
    check_range(request, &truth, -INFINITY, at[0], allowed);
    check_range(request, &truth, -DBL_MAX, INFINITY, allowed);
}

static void check_quantile(recipe *request)
{
    const variate_method *method = variate_find_method(
        request->distribution, request->spec.method ? request->spec.method : "inverse");

    if (method && method->quantile)
        check_law(request);
}

static void each_law_is_its_reference_between_the_bounds(void **state)
{
    (void)state;
    grid_each_example(check_quantile);
    grid_each(check_quantile);
}

/* Each entry has bounds of its own, and an id. The lists span several blocks. */
static void compare_with_singles(recipe *request)
{
    enum { ENTRIES = 2100 };
    static double lows[ENTRIES], highs[ENTRIES], values[ENTRIES], again[ENTRIES];
    const variate_method *method = variate_find_method(request->distribution, request->spec.method);
    variate_error error;

    if (!has_rising_quantile(request) || !method->quantile || !strcmp(method->name, "threshold"))
        return;
    for (size_t side = 0; side < 2; side++) {
        double *u = recipe_set_uniforms(request, ENTRIES);
        for (size_t i = 0; i < ENTRIES; i++)
            u[i] = 0.01 + 0.9 * (double)(i * 37 % 101) / 101 +
                   (side ? i % 7 || method->tabulated ? 0.05 : 1e-7 : 0);
        REQUIRE(draw(request, side ? highs : lows, ENTRIES, &error), "%s: %s", request->text,
                error.message);
    }
    request->options.u = NULL;
    int64_t *ids = recipe_set_ids(request, ENTRIES);
    for (size_t i = 0; i < ENTRIES; i++)
        ids[i] = (int64_t)(i * i);
    request->options.at_least =
        &(variate_argument){.kind = VARIATE_LIST, .values = lows, .length = ENTRIES};
    request->options.at_most =
        &(variate_argument){.kind = VARIATE_LIST, .values = highs, .length = ENTRIES};
    REQUIRE(draw(request, values, ENTRIES, &error), "%s: %s", request->text, error.message);
    for (request->spec.isa = VARIATE_ISA_PORTABLE; request->spec.isa < variate_isa_best();
         request->spec.isa++)
        EXPECT(draw(request, again, ENTRIES, &error) &&
                   !memcmp((void *)again, (void *)values, sizeof values),
               "%s differs on %s", request->text, variate_isa_name(request->spec.isa));
    for (size_t i = 0; i < ENTRIES; i += method->tabulated ? 1049 : 69) {
        set_bounds(request, lows[i], highs[i]);
        request->options.id = &(variate_argument){.kind = VARIATE_WHOLE, .whole = ids[i]};
        EXPECT(draw(request, again, 1, &error) && *again == values[i],
               "%s: entry %zu is %.17g alone, and %.17g in a list", request->text, i, *again,
               values[i]);
    }
}

static void an_entry_is_what_its_bounds_give_alone_on_any_cpu(void **state)
{
    (void)state;
    grid_each_example(compare_with_singles);
}

static double wild_bound(dice *chance, double near)
{
    static const double edges[] = {0,     1,       -1,       0x1p53,   1e-320,   1e-300,
                                   1e300, DBL_MAX, -DBL_MAX, INFINITY, -INFINITY};
    double step = pow(10, dice_between(chance, -17, 2)) * (dice_one_in(chance, 2) ? -1 : 1);

    if (dice_one_in(chance, 5))
        return edges[dice_below(chance, LENGTH_OF(edges))];
    return near + step * (dice_one_in(chance, 4) ? 1 : near);
}

/* Returns how many of its ranges were served. */
static size_t try_wild_bounds(recipe *request, dice *chance)
{
    double plain[POINTS], values[POINTS];
    variate_error error;
    size_t served = 0;

    request->spec.method = NULL;
    memcpy(recipe_set_uniforms(request, POINTS), uniforms, sizeof uniforms);
    if (!draw(request, plain, POINTS, &error))
        return 0;
    for (size_t try = 0; try < (variate_find_method(request->distribution, "direct") ? 12 : 1);
         try++) {
        double one = wild_bound(chance, plain[dice_below(chance, POINTS)]);
        double other = wild_bound(
            chance, isinf(one) || dice_one_in(chance, 2) ? plain[dice_below(chance, POINTS)] : one);
        double low = fmin(one, other), high = fmax(one, other);

        set_bounds(request, low == INFINITY ? DBL_MAX : low, high == -INFINITY ? -DBL_MAX : high);
        if (!draw(request, values, POINTS, &error)) {
            EXPECT(*error.parameter, "%s: %s", request->text, error.message);
            continue;
        }
        served++;
        for (size_t i = 0; i < POINTS; i++)
            EXPECT(isfinite(values[i]) && values[i] >= fmin(low, DBL_MAX) &&
                       values[i] <= fmax(high, -DBL_MAX) &&
                       (!i || values[i] >= values[i - 1] - 1e-11 * fabs(values[i])),
                   "%s in [%.17g, %.17g]: %.17g at u=%g", request->text, low, high, values[i],
                   uniforms[i]);
    }
    return served;
}

static void wild_bounds_are_refused_or_kept(void **state)
{
    const variate_distribution *distribution;

    (void)state;
    for (size_t i = 0; (distribution = variate_distribution_at(i)); i++) {
        if (distribution->rows || !variate_find_method(distribution, "inverse") ||
            !grid_wants(distribution->name))
            continue;
        dice chance = {i};
        size_t served = 0;
        for (size_t try = 0; try < check_scaled(60); try++) {
            recipe *request = wild_recipe(distribution, &chance);
            served += try_wild_bounds(request, &chance);
            recipe_free(request);
        }
        EXPECT(served, "no range of %s was served", distribution->name);
    }
}

/* The bounded uniform law is a plain one, whose values show the uniforms. */
static void bounds_go_with_every_sampling(void **state)
{
    enum { VALUES = 3000 };

    (void)state;
    for (variate_sampling sampling = 0; sampling <= VARIATE_SOBOL; sampling++) {
        recipe *plain = recipe_new("uniform?seed=1&origin=7&low=[1,0,4]&high=5&sampling=%s",
                                   variate_sampling_name(sampling));
        recipe *bounded = recipe_new(
            "uniform?seed=1&origin=7&low=[-3,0,1]&high=8&at-least=[1,-1,4]&at-most=5&sampling=%s",
            variate_sampling_name(sampling));
        double *expected = recipe_draw_at(plain, 900, VALUES),
               *values = recipe_draw_at(bounded, 900, VALUES);

        for (size_t i = 0; i < VALUES; i++)
            REQUIRE(fabs(values[i] - expected[i]) < 1e-12, "%s: value %zu", bounded->text, i);
        free(expected);
        free(values);
        recipe_free(plain);
        recipe_free(bounded);
    }
}

static void expect_first(const char *text, double expected, double tolerance)
{
    recipe *request = recipe_new("%s", text);
    double *value = recipe_draw(request, 1);

    EXPECT(fabs(*value - expected) <= tolerance * fabs(expected), "%s gives %.17g", text, *value);
    free(value);
    recipe_free(request);
}

static void bounds_are_included_and_overflow_is_judged_within_them(void **state)
{
    (void)state;
    expect_first("gaussian?mu=3&sigma=0&at-least=3&at-most=3", 3, 0);
    expect_first("poisson?lambda=0.3&at-least=0.5&u=0", 1, 0);
    expect_first("poisson?lambda=0.3&at-least=100&at-most=100", 100, 0);
    expect_first("categorical?weights=1,0,1,0,1&at-least=1&at-most=3&u=0", 2, 0);
    expect_first("categorical?weights=1,0,1,0,1&at-least=1&at-most=3&u=1", 2, 0);
    expect_first("inverse-cdf?x=1,2,3&cdf=0.25,0.5,1&at-most=1", 1, 0);
    expect_first(
        "inverse-cdf?x=1,2,3&cdf=0.3,0.4,1&interpolation=step&at-least=1.5&at-most=2.5&u=0", 2, 0);
    expect_first(
        "inverse-cdf?x=1,2,3&cdf=0.1,0.3,1&interpolation=step&at-least=1.5&at-most=2.5&u=1", 2, 0);
    expect_first("inverse-cdf?x=0,1,2,3&cdf=0,0.7,0.7,1&at-least=1.5&u=0", 2, 1e-13);
    /* As its shape falls to 0, the Pareto's logarithm becomes uniform. */
    expect_first("pareto?shape=1e-9&at-most=100&u=0.5", 10, 1e-8);
    expect_first("gaussian?sigma=1e39&dtype=f32&at-least=0&at-most=4&u=0.25", 1, 1e-7);
    refusal_expect("pareto?shape=1e-9&at-least=2", "at-least", "could pass 1.8e308");
    refusal_expect("pareto?shape=0.1&at-least=1e300", "at-least", "could pass 1.8e308");
    refusal_expect("cauchy?at-least=1e30&dtype=f32", "at-least", "could pass 3.4e38");
    refusal_expect("geometric?p=1e-14&at-least=8e15", "at-least", "could pass 2^53");
}

static void a_range_that_cannot_be_served_is_refused_with_its_index(void **state)
{
    (void)state;
    refusal_expect("gaussian?at-least=[0,2]&at-most=1", "at-least",
                   "at-least[1]=2 and at-most=1 is not allowed: at-least is above");
    refusal_expect("gaussian?at-most=[0,nan]", "at-most", "at-most[1]=nan");
    refusal_expect("gaussian?at-most=-30&mu=[0,20]", "at-most",
                   "at-most=-30 with mu[1]=20 is not allowed: the law has no mass");
    refusal_expect("gaussian?at-least=inf", "at-least", "no mass");
    refusal_expect("gaussian?at-least=1&at-most=1", "at-least", "no mass");
    refusal_expect("gaussian?sigma=0&at-least=1e-300", "at-least", "no mass");
    refusal_expect("uniform?at-least=1", "at-least", "no mass");
    refusal_expect("exponential?at-most=0", "at-most", "no mass");
    refusal_expect("binomial?trials=[9,4]&p=0.5&at-least=5", "at-least", "trials[1]=4");
    refusal_expect("poisson?lambda=3&at-least=1.2&at-most=1.8", "at-least", "no whole number");
    refusal_expect("categorical?weights=1,0,1&at-least=1&at-most=1", "at-least", "no mass");
    refusal_expect("inverse-cdf?x=0,1,1.0001,2&cdf=0,0.5,0.5,1&at-least=1.00001&at-most=1.00002",
                   "at-least", "no mass");
    refusal_expect("geometric?p=1e-14&at-least=1e14&at-most=100000000000009", "at-least",
                   "resolved");
    refusal_expect("wald?mean=1&shape=1&at-least=2&at-most=2.00000001", "at-least",
                   "cannot resolve");
    refusal_expect("gaussian?at-least=1.00000001&at-most=1.00000002&dtype=f32", "at-least", "f32");
    refusal_expect("uniform?at-least=0.99999999&dtype=f32", "at-least", "f32");
    refusal_expect("gaussian?at-least=0&method=ziggurat", "method", "needs a quantile");
    refusal_expect("stable?alpha=1.5&at-most=0", "at-most", "needs a quantile");
    refusal_expect("multivariate-gaussian?cov=1&at-least=0", "at-least", "serves rows");
}

static void a_small_part_of_a_table_gets_a_note(void **state)
{
    (void)state;
    for (int least = 1; least < 20; least += 15) {
        recipe *request = recipe_new("wald?mean=1&shape=1&at-least=[%d,%d]", least, least);
        variate_generator *generator = recipe_open(request);
        assert_int_equal(variate_note_at(generator, 0) != NULL, least > 1);
        assert_null(variate_note_at(generator, 1));
        variate_close(generator);
        recipe_free(request);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(each_law_is_its_reference_between_the_bounds),
        CHECKED_TEST(an_entry_is_what_its_bounds_give_alone_on_any_cpu),
        CHECKED_TEST(wild_bounds_are_refused_or_kept),
        cmocka_unit_test(bounds_go_with_every_sampling),
        CHECKED_TEST(bounds_are_included_and_overflow_is_judged_within_them),
        CHECKED_TEST(a_range_that_cannot_be_served_is_refused_with_its_index),
        cmocka_unit_test(a_small_part_of_a_table_gets_a_note),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
