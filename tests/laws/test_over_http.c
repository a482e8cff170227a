/* Every law as a client gets it from the real daemon, and proof that the checks can fail. */
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/http.h"
#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/rows.h"
#include "support/stats/statistics.h"
#include "support/stats/tally.h"

/* Where a law allows it, these have tails light enough to test the moments. */
static const char *const REQUESTS[] = {
    "gaussian?mu=10&sigma=2&method=box-muller|polar|inverse|ziggurat",
    "exponential?lambda=0.25",
    "uniform?low=-3&high=5",
    "bytes?engine=philox|chacha20|aes",
    "truncated-gaussian?mu=1&sigma=2&low=0&high=6",
    "multivariate-gaussian?mean=1,2,3&cov=2,1,0;1,3,-1;0,-1,1",
    "lognormal?mu=1&sigma=0.25",
    "inverse-cdf?x=0,1,3,7&cdf=0.1,0.4,0.9,1&interpolation=linear|step",
    "custom?method=inverse|rejection&pdf=exp(-x^4)",
    "importance?logpdf=-x^4&mu=1&sigma=2&df=15",
    "metropolis?method=random-walk|independence&logpdf=-((x-0)/1)^2/2&burn=40&thin=40&draws=1",
    "sphere?dim=4",
    "brownian?steps=6&mu=1&sigma=2",
    "geometric-brownian?steps=4&start=100&mu=0.05&sigma=0.2",
    "ornstein-uhlenbeck?steps=5&theta=2&start=3",
    "truncated-gaussian?method=inverse|direct&mu=1&sigma=2&low=0&high=6",
    "multivariate-gaussian?method=inverse&cov=2,1;1,3",
    "lognormal?method=inverse&sigma=0.25",
    "gamma?method=inverse|direct&shape=2.5&scale=3",
    "beta?method=inverse|direct&a=2&b=5",
    "student-t?method=inverse|direct&df=15",
    "chi-squared?method=inverse|direct&df=5",
    "f?method=inverse|direct&df1=8&df2=40",
    "inverse-gamma?method=inverse|direct&shape=3&scale=2",
    "pert?method=inverse|direct&low=1&mode=2&high=5",
    "negative-binomial?method=inverse&successes=3.5&p=0.3",
    "binomial?method=inverse&trials=400&p=0.3",
    "poisson?method=inverse&lambda=20",
    "categorical?method=inverse&weights=1,0,2,5,3",
    "multinomial?method=inverse&trials=300&weights=1,2,3",
    "bernoulli?method=inverse&p=0.3",
    "integers?method=inverse&low=-5&high=1000",
    "hypergeometric?method=inverse&good=70&bad=130&draws=50",
    "wald?method=inverse&mean=2&shape=9",
    "skew-normal?method=inverse&shape=4",
    "von-mises?method=inverse&mu=1&kappa=2",
    "multivariate-t?df=15&loc=1,2&shape=2,1;1,3",
    "wishart?df=4.5&scale=2,1;1,3",
    "inverse-wishart?df=4.5&scale=2,1;1,3",
    "von-mises-fisher?mu=1,2,2&kappa=5",
    "sample?values=1.5,-2,7,4&weights=1,2,3,4&take=2&replace=true|false",
    "gamma?shape=0.7|2.5&scale=3",
    "beta?a=2&b=5",
    "chi-squared?df=5&noncentrality=0|3",
    "student-t?df=15",
    "f?df1=8&df2=40&noncentrality=0|2",
    "cauchy?loc=1&scale=2",
    "laplace?loc=1&scale=2",
    "logistic?loc=1&scale=2",
    "gumbel?loc=1&scale=2",
    "weibull?shape=1.5&scale=2",
    "pareto?shape=30&scale=2",
    "rayleigh?scale=2",
    "log-uniform?low=0.5&high=8",
    "lognormal?value-mean=80&value-sd=20",
    "power?a=3",
    "triangular?low=1&mode=2&high=5",
    "von-mises?kappa=2",
    "lomax?shape=3&scale=2",
    "generalized-pareto?xi=0.2&loc=1",
    "gev?xi=-0.2&scale=2",
    "inverse-gamma?shape=3&scale=2&method=marsaglia-tsang|each",
    "skew-normal?shape=4",
    "pert?low=1&mode=2&high=5&method=gamma-ratio|each",
    "stable?alpha=1.5&beta=0.5",
    "wald?mean=2&shape=9",
    "dirichlet?alpha=1,2,3.5",
    "integers?low=-5&high=1000",
    "bernoulli?p=0.3",
    "binomial?trials=12|400&p=0.3",
    "poisson?lambda=4|5000",
    "geometric?p=0.2",
    "negative-binomial?successes=3.5&p=0.3",
    "hypergeometric?good=70&bad=130&draws=50",
    "zipf?a=2.2",
    "logseries?p=0.7",
    "categorical?weights=1,0,2,5,3",
    "multinomial?trials=30&weights=1,2,3",
    "multivariate-hypergeometric?counts=20,30,50&draws=25",
    "permutation?items=20&take=4",
    "exponential?lambda=0.25&method=ziggurat",
    "truncated-gaussian?mu=1&sigma=2&low=0&high=6&method=each",
    "gamma?shape=0.7&scale=3&method=each",
    "beta?a=2&b=5&method=each",
    "chi-squared?df=5&noncentrality=0&method=each",
    "student-t?df=15&method=each",
    "f?df1=8&df2=40&noncentrality=0&method=each",
    "von-mises?kappa=2&method=each",
    "integers?low=-5&high=1000&method=each",
    "binomial?trials=12&p=0.3&method=each|alias",
    "poisson?lambda=4&method=each|alias",
    "negative-binomial?successes=3.5&p=0.3&method=each|alias",
    "hypergeometric?good=70&bad=130&draws=50&method=each|alias",
    "zipf?a=2.2&method=each",
};

enum { MEAN, VARIANCE, KOLMOGOROV, CHI_SQUARE, TAILS, SERIAL, SERIAL_SQUARES, ASPECTS };

static const char *const ASPECT_NAMES[ASPECTS] = {"mean",
                                                  "variance",
                                                  "Kolmogorov-Smirnov",
                                                  "chi-square",
                                                  "counts below each cut",
                                                  "serial correlation",
                                                  "serial correlation of squares"};

typedef struct verdict {
    double p[ASPECTS]; /* 1 for moments that the law lacks. */
    uint64_t strays;
} verdict;

enum { GAUSSIAN_SIZE = 1 << 21, OTHER_SIZE = 1 << 18 };

static test_daemon server;

/* The "law/method" of each request so far. */
static json_t *sampled;

static verdict examine(const law *reference, const double *x, size_t count)
{
    verdict result = {.p = {[MEAN] = 1, [VARIANCE] = 1}};
    double mean = reference->mean;
    char detail[TALLY_DETAIL];
    tally counts;

    if (!isnan(mean)) {
        result.p[MEAN] = statistics_mean(x, count, mean);
        result.p[VARIANCE] = statistics_covariance(x, x, count, mean, mean, reference->variance);
    }
    /* Sorting is slow, and the counts below each cut cover the whole sample. */
    result.p[KOLMOGOROV] = statistics_kolmogorov(reference, x, count / 8);
    tally_start(&counts, reference, count);
    tally_add(&counts, x, count);
    result.strays = counts.strays;
    result.p[CHI_SQUARE] = tally_chi_square(&counts);
    result.p[TAILS] = tally_cumulative(&counts, detail);
    result.p[SERIAL] = statistics_serial(x, count, false);
    result.p[SERIAL_SQUARES] = statistics_serial(x, count, true);
    return result;
}

static row_sample fetch(const recipe *request, size_t rows)
{
    variate_dtype dtype = request->distribution->dtype;
    http_reply reply = http_get(&server, "/%s&seed=%ju&n=%zu&format=binary", request->text,
                                (uintmax_t)request->spec.seed.low, rows);
    size_t count = reply.size / variate_dtype_size(dtype);

    http_expect(&reply, 200);
    REQUIRE(count == rows || (request->distribution->rows && count > 0 && count % rows == 0),
            "%s: %zu bytes for n=%zu", request->text, reply.size, rows);
    double *values = memcpy(check_calloc(count, sizeof *values), reply.body, reply.size);

    http_free(&reply);
    recipe_widen(values, count, dtype);
    return (row_sample){request, values, rows, count / rows};
}

static void check_over_http(recipe *request)
{
    const variate_distribution *distribution = request->distribution;
    bool gaussian = strcmp(distribution->name, "gaussian") == 0;
    size_t size = gaussian ? GAUSSIAN_SIZE : distribution->rows ? OTHER_SIZE / 4 : OTHER_SIZE;
    row_sample sample = fetch(request, check_scaled(size));
    double *first = rows_column(&sample, 0);
    law reference;

    if (distribution->rows) {
        rows_check(&sample);
        if (!row_law_of(request)->sum(request, 0, 0, &reference)) {
            free(first);
            first = rows_summary(&sample, 0, &reference);
        }
    } else {
        reference = law_of(request);
    }
    verdict result = examine(&reference, first, sample.rows);

    EXPECT(result.strays == 0, "%s: values outside the support", request->text);
    for (size_t i = 0; i < ASPECTS; i++)
        check_p(result.p[i], "%s: %s", request->text, ASPECT_NAMES[i]);
    free(first);
    free(sample.values);
}

static void every_law_passes_the_classical_tests(void **state)
{
    (void)state;
    for (size_t i = 0; i < LENGTH_OF(REQUESTS); i++)
        grid_expand(REQUESTS[i], check_over_http);
}

static void list_request(recipe *request)
{
    const variate_distribution *distribution = request->distribution;
    const char *method = request->spec.method;
    char key[128] = "";

    check_append(key, sizeof key, "%s/%s", distribution->name,
                 method ? method : variate_method_at(distribution, 0)->name);
    json_object_set_new(sampled, key, json_true());
}

static const char *name_of(const json_t *entry)
{
    return json_string_value(json_is_object(entry) ? json_object_get(entry, "name") : entry);
}

static void the_suite_holds_every_method_that_the_daemon_lists(void **state)
{
    (void)state;
    if (getenv("TEST_LAW"))
        skip();
    http_reply reply = http_get(&server, "/distributions");
    json_t *catalogue = json_loadb(reply.body, reply.size, 0, NULL), *entry, *method;
    size_t i, j, listed = 0;

    sampled = json_object();
    for (i = 0; i < LENGTH_OF(REQUESTS); i++)
        grid_expand(REQUESTS[i], list_request);
    json_array_foreach(json_object_get(catalogue, "distributions"), i, entry)
    {
        json_array_foreach(json_object_get(entry, "methods"), j, method)
        {
            char key[128] = "";

            check_append(key, sizeof key, "%s/%s", name_of(entry), name_of(method));
            EXPECT(json_object_get(sampled, key), "this suite does not sample %s", key);
            listed++;
        }
    }
    assert_int_equal(listed, json_object_size(sampled));
    json_decref(sampled);
    json_decref(catalogue);
    http_free(&reply);
}

/* The verdict on a sound sample from the daemon after `spoil`, which returns the count it left. */
static verdict examine_spoilt(size_t (*spoil)(double *z, size_t count))
{
    recipe *request = recipe_new("gaussian?method=polar");
    row_sample sample = fetch(request, GAUSSIAN_SIZE);
    law reference = law_of(request);
    verdict result = examine(&reference, sample.values, spoil(sample.values, sample.rows));

    free(sample.values);
    recipe_free(request);
    return result;
}

static size_t widen(double *z, size_t count)
{
    for (size_t i = 0; i < count; i++)
        z[i] *= 1.01;
    return count;
}

static void a_sigma_that_is_one_percent_off_is_rejected(void **state)
{
    (void)state;
    verdict result = examine_spoilt(widen);

    assert_true(result.p[VARIANCE] < CHECK_LEVEL);
    assert_true(result.p[CHI_SQUARE] < CHECK_LEVEL);
}

static size_t cut_tails(double *z, size_t count)
{
    size_t kept = 0;

    for (size_t i = 0; i < count; i++)
        if (fabs(z[i]) <= 4)
            z[kept++] = z[i];
    return kept;
}

static void tails_cut_at_four_sigma_are_rejected(void **state)
{
    (void)state;
    assert_true(examine_spoilt(cut_tails).p[TAILS] < CHECK_LEVEL);
}

/* In one pair of 32, the spare is served twice. The law of each value is still right. */
static size_t repeat_spare(double *z, size_t count)
{
    for (size_t i = 1; i + 1 < count; i += 64)
        z[i + 1] = z[i];
    return count;
}

static void a_repeated_spare_value_is_rejected(void **state)
{
    (void)state;
    verdict result = examine_spoilt(repeat_spare);

    assert_true(result.p[SERIAL] < CHECK_LEVEL);
    assert_true(result.p[SERIAL_SQUARES] < CHECK_LEVEL);
}

static size_t shift(double *z, size_t count)
{
    for (size_t i = 0; i < count; i++)
        z[i] += 0.03;
    return count;
}

static void a_shifted_mean_is_rejected(void **state)
{
    (void)state;
    verdict result = examine_spoilt(shift);

    assert_true(result.p[MEAN] < CHECK_LEVEL);
    assert_true(result.p[KOLMOGOROV] < CHECK_LEVEL);
}

static void seeds_beyond_a_double_stay_distinct(void **state)
{
    (void)state;
    http_reply odd = http_get(&server, "/gaussian?n=4&seed=9007199254740993");
    http_reply even = http_get(&server, "/gaussian?n=4&seed=9007199254740992");
    http_reply posted = http_post(&server, "/gaussian", "{\"n\":4,\"seed\":9007199254740993}");

    assert_non_null(strstr(odd.body, "\"seed\":\"9007199254740993\""));
    assert_non_null(strstr(even.body, "\"seed\":\"9007199254740992\""));
    assert_string_not_equal(strstr(odd.body, "\"values\""), strstr(even.body, "\"values\""));
    assert_string_equal(posted.body, odd.body);
    http_free(&odd);
    http_free(&even);
    http_free(&posted);
}

static int start(void **state)
{
    (void)state;
    server = daemon_start(NULL);
    return 0;
}

static int stop(void **state)
{
    (void)state;
    daemon_stop(&server);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(the_suite_holds_every_method_that_the_daemon_lists),
        CHECKED_TEST(every_law_passes_the_classical_tests),
        cmocka_unit_test(a_sigma_that_is_one_percent_off_is_rejected),
        cmocka_unit_test(tails_cut_at_four_sigma_are_rejected),
        cmocka_unit_test(a_repeated_spare_value_is_rejected),
        cmocka_unit_test(a_shifted_mean_is_rejected),
        cmocka_unit_test(seeds_beyond_a_double_stay_distinct),
    };

    return cmocka_run_group_tests(tests, start, stop);
}
