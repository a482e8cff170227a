/* What lies outside a law's domain is refused, with the parameter and the entry at fault. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/refusal.h"

static void check_refused(recipe *request)
{
    variate_generator *generator = NULL;
    variate_error error = {"", ""};
    variate_status status = variate_open(&request->spec, &generator, &error);

    EXPECT(status == VARIATE_INVALID, "%s was not refused", request->text);
    EXPECT(status == VARIATE_OK || (error.parameter[0] && error.message[0]),
           "%s: the refusal names no parameter: %s", request->text, error.message);
    if (status == VARIATE_OK)
        variate_close(generator);
}

static void check_all_refused(const char *const *patterns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        grid_expand(patterns[i], check_refused);
}

static void a_lognormal_names_both_its_pairs(void **state)
{
    static const char *const cases[][2] = {{"lognormal?value-mean=3", "value-sd"},
                                           {"lognormal?value-sd=3", "value-mean"},
                                           {"lognormal?value-mean=3&sigma=1", "value-mean"}};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++)
        refusal_expect(cases[i][0], cases[i][1], "the logarithm, or value-mean and value-sd");
    assert_non_null(strstr(variate_find_distribution("lognormal")->ambiguity, "value-mean"));
}

static void parameters_outside_the_domain_are_refused(void **state)
{
    static const char *const patterns[] = {
        "gaussian?sigma=-1|-5e-324|inf",
        "exponential?lambda=0|-1|inf",
        "exponential?lambda=2&scale=0.5",
        "uniform?low=1&high=0|inf",
        "uniform?low=1.00000001&high=1.00000002&dtype=f32",
        "truncated-gaussian?low=2&high=1|-inf",
        "truncated-gaussian?low=inf",
        "truncated-gaussian?low=1.00000001&high=1.00000002&dtype=f32",
        "lognormal?sigma=-1",
        "sphere?dim=0|-1",
        "gamma?shape=0|-1|inf",
        "gamma?shape=1&scale=2&rate=0.5",
        "beta?a=0|-1|inf&b=1",
        "beta?a=1&b=0",
        "chi-squared?df=0|inf",
        "chi-squared?df=1&noncentrality=-1",
        "student-t?df=0|-inf",
        "f?df1=0&df2=1",
        "f?df1=1&df2=0",
        "cauchy?scale=-1",
        "laplace?scale=-1",
        "logistic?scale=-1",
        "gumbel?scale=-1",
        "weibull?shape=0",
        "pareto?shape=2&scale=0",
        "rayleigh?scale=-1",
        "log-uniform?high=1&low=0|-1",
        "log-uniform?low=2&high=1",
        "lognormal?value-sd=1&value-mean=0",
        "power?a=0",
        "triangular?low=0&mode=-0.1|1.1&high=1",
        "von-mises?kappa=-1",
        "wald?mean=0|-1&shape=1",
        "wald?mean=1&shape=0",
        "integers?low=3&high=3|2",
        "integers?min=3&max=2",
        "integers?high=3&max=2",
        "bernoulli?p=-5e-324|1.0000000000000002",
        "binomial?trials=-1&p=0.5",
        "binomial?trials=3&p=-0.1|1.1",
        "poisson?lambda=-1",
        "geometric?p=0|1.1",
        "negative-binomial?successes=0|-1&p=0.5",
        "negative-binomial?successes=1&p=0|1.1",
        "hypergeometric?good=3&bad=4&draws=8|-1",
        "zipf?a=0|-1|1",
        "zipf?a=-1|2&max=0",
        "lomax?shape=0|0.04",
        "gev?xi=inf|21|-200",
        "generalized-pareto?xi=21",
        "inverse-gamma?shape=0|0.04",
        "skew-normal?shape=inf",
        "pert?low=0&mode=-0.1|1.1&high=1",
        "stable?alpha=0|0.04|2.1",
        "stable?alpha=1&beta=-1.1|1.1",
        "logseries?p=1|-0.1",
        "categorical?weights=0|0,0",
        "multinomial?trials=3&weights=0,0",
        "multivariate-hypergeometric?counts=1,2&draws=4",
        "permutation?items=3&take=4",
        "permutation?items=-1",
    };

    (void)state;
    check_all_refused(patterns, LENGTH_OF(patterns));
}

/* In each, a value would pass its type with a chance well above 1e-15. */
static void parameters_whose_values_would_overflow_are_refused(void **state)
{
    static const char *const patterns[] = {
        "gaussian?sigma=1e308|3e307",
        "gaussian?mu=1e39&dtype=f32",
        "gaussian?mu=1.79e308|-1.79e308&sigma=1e306",
        "exponential?lambda=1e-307",
        "exponential?scale=2e37&dtype=f32",
        "uniform?high=1e39&dtype=f32",
        "truncated-gaussian?sigma=1e308&low=0",
        "multivariate-gaussian?cov=1,0;0,1e78&dtype=f32",
        "lognormal?sigma=100",
        "lognormal?mu=85&dtype=f32",
        "inverse-cdf?x=0,1e39&cdf=0,1&dtype=f32",
        "gamma?shape=0.001|1|100&scale=1e307",
        "gamma?shape=1e39&dtype=f32",
        "chi-squared?df=1e308&noncentrality=1e308",
        "student-t?df=0.04",
        "student-t?df=0.3&dtype=f32",
        "f?df1=1&df2=0.08",
        "cauchy?scale=1e295",
        "cauchy?scale=1e25&dtype=f32",
        "laplace?scale=1e307",
        "logistic?scale=1e307",
        "gumbel?scale=1e307",
        "weibull?shape=0.004",
        "pareto?shape=0.01|0.04",
        "rayleigh?scale=3e307",
        "triangular?low=0&mode=1&high=1e39&dtype=f32",
        "wald?mean=1e308&shape=1e308|1e300",
        "integers?high=1e17&dtype=f64",
        "binomial?trials=1e17&p=0.5",
        "poisson?lambda=1e16",
        "geometric?p=1e-20|3e-15",
        "negative-binomial?successes=0.001|1|1000&p=2e-15",
        "negative-binomial?successes=1e17&p=0.5",
        "hypergeometric?good=1e17&bad=1e17&draws=1e17",
        "logseries?p=0.999999999999999",
        "multinomial?trials=1e17&weights=1,1",
        "permutation?items=1e17&take=1",
    };

    (void)state;
    check_all_refused(patterns, LENGTH_OF(patterns));
}

static void a_bad_entry_is_named_by_its_index(void **state)
{
    static const struct {
        const char *text, *parameter, *named;
    } cases[] = {
        {"categorical?weights=1,1,1,-2,1", "weights", "[3]"},
        {"categorical?weights=1,1,inf", "weights", "[2]"},
        {"multinomial?trials=5&weights=1,1,1,1,-1", "weights", "[4]"},
        {"dirichlet?alpha=1,1,-1,1", "alpha", "[2]"},
        {"multivariate-hypergeometric?counts=5,5,-5&draws=1", "counts", "[2]"},
        {"multivariate-hypergeometric?counts=5,5,5,2.5&draws=1", "counts", "[3]"},
        {"inverse-cdf?x=1,2,3,4&cdf=0.1,0.6,0.5,1", "cdf", "[2]"},
        {"inverse-cdf?x=1,2,4,3&cdf=0.1,0.2,0.5,1", "x", "[3]"},
        {"inverse-cdf?x=1,2,3&cdf=-0.1,0.2,1", "cdf", "[0]"},
        {"inverse-cdf?x=1,2,3&cdf=0,0.2,0.99999999", "cdf", "[2]"},
        {"inverse-cdf?x=1,2,3&cdf=0,0.2,1.00000001", "cdf", "[2]"},
        {"multivariate-gaussian?cov=1,0,0;0,1,0;0,0,-1", "cov", "[2][2]"},
        {"multivariate-gaussian?cov=1,0,0;0,1,0.5;0,0.4,1", "cov", "[2][1]"},
        {"multivariate-gaussian?cov=1,2;2,1", "cov", "[1]"},
        {"multivariate-gaussian?cov=0,1e-3;1e-3,1", "cov", "[1]"},
        {"multivariate-gaussian?cov=1e2,1.1;1.1,1e-2", "cov", "[1]"},
        {"multivariate-gaussian?cov=1,0.9,-0.9;0.9,1,0.9;-0.9,0.9,1", "cov", "cov["},
        /* What is left after the first pivot has a zero diagonal, but is not zero. */
        {"multivariate-gaussian?cov=1,1,1;1,1,0.5;1,0.5,1", "cov", "[2]"},
        {"multivariate-gaussian?cov=1,0;0,1&mean=0,nan", "mean", "[1]"},
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%s", cases[i].text);
        variate_error error = recipe_refusal(request);

        EXPECT(strcmp(error.parameter, cases[i].parameter) == 0 &&
                   strstr(error.message, cases[i].named),
               "%s: expected %s and %s, not %s: %s", request->text, cases[i].parameter,
               cases[i].named, error.parameter, error.message);
        recipe_free(request);
    }
}

static void lengths_that_differ_are_both_stated(void **state)
{
    static const char *const texts[] = {
        "inverse-cdf?x=5,6,7&cdf=0.5,1",
        "multivariate-gaussian?cov=1,0;0,1&mean=0,0,0",
        "multivariate-gaussian?cov=1,0,0;0,1,0",
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(texts); i++) {
        recipe *request = recipe_new("%s", texts[i]);
        variate_error error = recipe_refusal(request);

        EXPECT(strchr(error.message, '2') && strchr(error.message, '3'), "%s: %s", request->text,
               error.message);
        recipe_free(request);
    }
}

/* Spoils each argument of an example in turn: a real with NaN, a list or a formula by emptying it.
 */
static void check_each_argument(recipe *request)
{
    for (size_t i = 0; i < request->spec.argument_count; i++) {
        variate_argument *argument = &request->arguments[i], sound = *argument;

        if (argument->kind == VARIATE_WHOLE || argument->kind == VARIATE_CHOICE)
            continue;
        argument->real = NAN;
        argument->length = argument->columns = 0;
        if (argument->kind == VARIATE_FORMULA)
            argument->formula = "";
        variate_error error = recipe_refusal(request);

        EXPECT(strcmp(error.parameter, argument->name) == 0, "%s, bad %s: %s", request->text,
               argument->name, error.message);
        *argument = sound;
    }
}

static void nan_and_empty_lists_are_refused_everywhere(void **state)
{
    (void)state;
    grid_each_example(check_each_argument);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(parameters_outside_the_domain_are_refused),
        CHECKED_TEST(a_lognormal_names_both_its_pairs),
        CHECKED_TEST(parameters_whose_values_would_overflow_are_refused),
        CHECKED_TEST(a_bad_entry_is_named_by_its_index),
        CHECKED_TEST(lengths_that_differ_are_both_stated),
        CHECKED_TEST(nan_and_empty_lists_are_refused_everywhere),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
