/* /importance and /metropolis, against integrals and posteriors that are known exactly. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/rmath.h"
#include "support/stats/rows.h"
#include "support/stats/statistics.h"

static void a_weight_is_the_density_over_the_proposals(void **state)
{
    static const double freedoms[] = {0.5, 1, 5, 31.9, 32, 1e6, 1e29, INFINITY};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(freedoms); i++) {
        double df = freedoms[i], worst = 0;
        recipe *request = recipe_new("importance?pdf=1/(1+x1^2+x2^4)&mu=1,0&sigma=2,0.1&df=%g", df);
        double *rows = recipe_draw(request, 300);

        for (const double *x = rows; x < rows + 900; x += 3) {
            double want = -log1p(x[0] * x[0] + pow(x[1], 4)) - dt((x[0] - 1) / 2, df, true) -
                          dt(x[1] / 0.1, df, true) + log(0.2);
            worst = fmax(worst, fabs(x[2] - want));
        }
        EXPECT(worst < 1e-12, "%s: a log-weight is off by %g", request->text, worst);
        free(rows);
        recipe_free(request);
    }
}

static void weights_find_a_far_tail(void **state)
{
    enum { ROWS = 100000 };
    recipe *request = recipe_new("importance?logpdf=-x^2/2-log(2*pi)/2&mu=6");
    double *rows = recipe_draw(request, ROWS), want = pnorm(6, 0, 1, false, false), mean = 0;

    (void)state;
    for (size_t i = 0; i < ROWS; i++) {
        rows[i] = rows[2 * i] > 6 ? exp(rows[2 * i + 1]) : 0;
        mean += rows[i] / ROWS;
    }
    check_p(statistics_mean(rows, ROWS, want), "P(Z > 6) came out as %g", mean);
    EXPECT(fabs(mean / want - 1) < 0.06, "P(Z > 6) came out as %g", mean); /* 7 standard errors */
    free(rows);
    recipe_free(request);
}

static void no_density_gives_the_lowest_weight(void **state)
{
    static const char *const densities[] = {"pdf=x>0", "pdf=x", "logpdf=log(x)", "pdf=x&dtype=f32"};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(densities); i++) {
        recipe *request = recipe_new("importance?%s", densities[i]);
        double *rows = recipe_draw(request, 100),
               lowest = request->spec.dtype ? -FLT_MAX : -DBL_MAX;

        for (const double *x = rows; x < rows + 200; x += 2)
            EXPECT((x[1] == lowest) == (x[0] < 0), "%s at %g gave %g", request->text, x[0], x[1]);
        free(rows);
        recipe_free(request);
    }
}

/* Row r is (r mod 7, r mod 3). */
static recipe *with_data(recipe *request, size_t rows)
{
    double *data = recipe_add_table(request, "data", rows, 2);

    for (size_t r = 0; r < rows; r++) {
        data[2 * r] = (double)(r % 7);
        data[2 * r + 1] = (double)(r % 3);
    }
    return request;
}

/* Both are drawn from row 250 on, with one seed, and then freed. */
static void expect_shared(recipe *first, recipe *second, size_t rows, size_t entry, size_t other)
{
    recipe *requests[] = {first, second};
    double *columns[2];

    for (size_t i = 0; i < 2; i++) {
        requests[i]->spec.seed.low = 1;
        variate_generator *generator = recipe_open(requests[i]);
        row_sample sample = {requests[i], recipe_draw_at(requests[i], 250, rows), rows,
                             variate_width(generator)};
        columns[i] = rows_column(&sample, i ? other : entry);
        variate_close(generator);
        free(sample.values);
    }
    for (size_t row = 0; row < rows; row++)
        EXPECT(columns[0][row] == columns[1][row], "%s and %s differ", first->text, second->text);
    for (size_t i = 0; i < 2; i++) {
        free(columns[i]);
        recipe_free(requests[i]);
    }
}

static void the_size_of_a_block_changes_no_value(void **state)
{
    (void)state;
    expect_shared(recipe_new("importance?logpdf=-x^2"),
                  with_data(recipe_new("importance?logpdf=-sum(lgamma(y+x^2))"), 20000), 20, 0, 0);
    expect_shared(recipe_new("metropolis?logpdf=-x^2&draws=10&thin=3"),
                  recipe_new("metropolis?logpdf=-x^2&draws=140000"), 3, 9, 29);
}

static void a_chain_in_real_numbers_owes_nothing_to_its_neighbours(void **state)
{
    static const char *const densities[] = {"pdf=x^150*exp(-x)&start=100",
                                            "pdf=(x>17)*(1-1/(1+exp(-x)))&start=17.1",
                                            "pdf=exp(-x^2/2)*(1+erf(3*x))&method=independence"};
    enum { CHAINS = 16, DRAWS = 300 };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(densities); i++) {
        recipe *request = recipe_new("metropolis?%s&burn=100&draws=%d", densities[i], DRAWS);
        double *together = recipe_draw(request, CHAINS);

        for (size_t chain = 0; chain < CHAINS; chain += 3) {
            double *alone = recipe_draw_at(request, chain, 1);
            size_t same = 0;
            for (size_t draw = 0; draw < DRAWS; draw++)
                same += alone[draw] == together[chain * DRAWS + draw];
            EXPECT(same == DRAWS, "chain %zu of %s differs", chain, request->text);
            free(alone);
        }
        free(together);
        recipe_free(request);
    }
}

/* Of one variable of a posterior. */
struct marginal {
    double mean, deviation;
};

/* Standardised chains. They are independent, so their averages make an ordinary sample. */
struct run {
    const recipe *request;
    double *x;
    size_t chains, draws, dimension;
};

/* Checks the expectation of variable j times variable k, or of j alone where k is `dimension`. */
static void check_moment(const struct run *run, size_t j, size_t k, double expected)
{
    double *averages = check_calloc(run->chains, sizeof *averages), variance = 0;
    bool alone = k == run->dimension;

    for (size_t i = 0; i < run->chains * run->draws; i++) {
        const double *point = run->x + i * run->dimension;
        averages[i / run->draws] += point[j] * (alone ? 1 : point[k]) / (double)run->draws;
    }
    check_p(statistics_mean(averages, run->chains, expected), "%s: moment (%zu, %zu)",
            run->request->text, j, k);
    for (size_t i = 0; i < run->chains && alone; i++)
        variance += averages[i] * averages[i] / (double)run->chains;

    /* An ideal walk in two variables needs 7 draws to be worth one independent value. */
    EXPECT(variance * (double)run->draws < 20, "%s: x%zu needs %g draws for each",
           run->request->text, j + 1, variance * (double)run->draws);
    free(averages);
}

/* For one variable or two. Frees the recipe. */
static void check_chains(recipe *request, size_t chains, const struct marginal *exact,
                         size_t dimension, double correlation)
{
    struct run run = {request, recipe_draw(request, chains), chains, 1000, dimension};

    for (size_t i = 0; i < chains * run.draws * dimension; i++)
        run.x[i] = (run.x[i] - exact[i % dimension].mean) / exact[i % dimension].deviation;
    for (size_t j = 0; j < dimension; j++)
        for (size_t k = j; k <= dimension; k++)
            check_moment(&run, j, k, k == dimension ? 0 : k == j ? 1 : correlation);
    free(run.x);
    recipe_free(request);
}

static void chains_agree_with_conjugate_posteriors(void **state)
{
    static const char *const methods[] = {"random-walk", "independence"};
    const size_t chains = check_scaled(512);

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(methods); i++) {
        /* Two successes in nine: Beta(3, 8). */
        check_chains(recipe_new("metropolis?method=%s&pdf=x^2*(1-x)^7*(x>0)&start=0.5&sigma=0.4",
                                methods[i]),
                     chains, &(struct marginal){3.0 / 11, sqrt(24.0 / 121 / 12)}, 1, 0);

        /* Poisson counts that add to 21 in 7 rows: Gamma(22) / 7. */
        check_chains(
            with_data(
                recipe_new("metropolis?method=%s&logpdf=sum(y*log(x)-x)&start=1&mu=3", methods[i]),
                7),
            chains, &(struct marginal){22.0 / 7, sqrt(22) / 7}, 1, 0);
    }
}

/* In 42 rows y1 has mean 3 and variance 4, y2 has mean 1, and the two are uncorrelated. */
static void chains_agree_with_least_squares(void **state)
{
    const struct marginal exact[] = {{1, sqrt(13.0 / 168)}, {0, sqrt(1.0 / 168)}};

    (void)state;
    check_chains(with_data(recipe_new("metropolis?logpdf=-sum((y2-x1-x2*y1)^2)/2"), 42),
                 check_scaled(512), exact, 2, -3 / sqrt(13));
}

static void a_walk_adapts_to_scales_places_and_correlation(void **state)
{
    (void)state;
    check_chains(recipe_new("metropolis?burn=20000&logpdf="
                            "-((x1/0.01)^2-1.9*x1*x2+(x2/100)^2)/(2*(1-0.95^2))"),
                 check_scaled(256), (struct marginal[]){{0, 0.01}, {0, 100}}, 2, 0.95);
    check_chains(recipe_new("metropolis?logpdf=-((x-1e6)/0.01)^2/2"), check_scaled(512),
                 &(struct marginal){1e6, 0.01}, 1, 0);
}

/* With no burn-in, the first draw shows where a chain began. */
static void chains_begin_apart_and_inside_the_support(void **state)
{
    recipe *request = recipe_new("metropolis?pdf=abs(x-5)<1e-3&start=5&burn=0&draws=1");
    double *x = recipe_draw(request, 40);

    (void)state;
    for (size_t i = 1; i < 40; i++)
        EXPECT(fabs(x[i] - 5) < 1e-3 && x[i] != x[i - 1], "chain %zu began at %.17g", i, x[i]);
    free(x);
    recipe_free(request);
}

static void a_refusal_names_its_cause(void **state)
{
    static const char *const cases[][3] = {
        {"importance?mu=1", "pdf", "give pdf or logpdf"},
        {"importance?pdf=1&logpdf=0", "logpdf", "only one"},
        {"importance?logpdf=-sum(x^2)", "data", "x1^2+x2^2"},
        {"importance?logpdf=-x^2&data=1,2", "data", "does not use it"},
        {"importance?logpdf=sum(x*y3)&data=1,2;3,4", "data", "no column 3"},
        {"importance?logpdf=sum(x*y2)&data=1,2,3,4,5,6,7,8,9", "data", "9 columns"},
        {"importance?logpdf=-x3^2&mu=1,2", "mu", "2 entries"},
        {"importance?logpdf=-x^2&df=0.01", "df", "could pass"},
        {"metropolis?logpdf=log(x)-x", "start", "0 or undefined"},
        {"metropolis?pdf=1/abs(x)", "start", "infinite"},
        {"metropolis?pdf=exp(x*2)/exp(x)-exp(x+1e-200)&start=400", "start", "cancel too deeply"},
        {"metropolis?logpdf=-x^2&burn=1e10", "burn", "about a minute"},
        {"metropolis?logpdf=-x^2&thin=9e15", "thin", "about a minute"},
        {"metropolis?logpdf=-x5^2&draws=1000000", "draws", "at most 4000000"},
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%s", cases[i][0]);
        variate_error error = recipe_refusal(request);
        EXPECT(strcmp(error.parameter, cases[i][1]) == 0 && strstr(error.message, cases[i][2]),
               "%s: %s: %s", request->text, error.parameter, error.message);
        recipe_free(request);
    }
}

static void too_much_work_for_one_value_is_refused(void **state)
{
    char terms[4000] = "";

    (void)state;
    for (int i = 1; i <= 300; i++)
        check_append(terms, sizeof terms, "+x^y^.%d^y", i);
    recipe *request = with_data(recipe_new("importance?logpdf=sum(%s)", terms), 100000);
    variate_error error = recipe_refusal(request);
    assert_non_null(strstr(error.message, "fewer rows"));
    recipe_free(request);
}

static void what_may_surprise_gets_a_note(void **state)
{
    static const char *const cases[][2] = {
        {"metropolis?logpdf=-x1^2-x3^2", "does not name x2"},
        {"metropolis?logpdf=-x^2&mu=3", "no effect"},
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%s", cases[i][0]);
        variate_generator *generator = recipe_open(request);
        const char *note = variate_note_at(generator, 0);
        EXPECT(note && strstr(note, cases[i][1]), "%s has no such note", request->text);
        variate_close(generator);
        recipe_free(request);
    }
}

static bool count_down(void *asks_left)
{
    return --*(int *)asks_left <= 0;
}

/* Reading asks once by itself, so the third time must be from within the first block. */
static void expect_stop(recipe *request)
{
    int asks_left = 1000;
    double value;

    request->options.cancelled = count_down;
    request->options.context = &asks_left;
    variate_generator *generator = recipe_open(request);
    asks_left = 3;
    EXPECT(variate_read(generator, &value, 1) == 0, "%s went on", request->text);
    variate_close(generator);
    recipe_free(request);
}

static void long_work_stops_when_it_is_cancelled(void **state)
{
    (void)state;
    expect_stop(recipe_new("metropolis?logpdf=-x^2&burn=1e8"));
    expect_stop(recipe_new("metropolis?logpdf=-x^2&thin=1e5"));
    expect_stop(with_data(recipe_new("importance?logpdf=sum(gamma(x*y)+gamma(x+y))"), 100000));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(a_weight_is_the_density_over_the_proposals),
        CHECKED_TEST(weights_find_a_far_tail),
        CHECKED_TEST(no_density_gives_the_lowest_weight),
        CHECKED_TEST(the_size_of_a_block_changes_no_value),
        CHECKED_TEST(a_chain_in_real_numbers_owes_nothing_to_its_neighbours),
        CHECKED_TEST(chains_agree_with_conjugate_posteriors),
        CHECKED_TEST(chains_agree_with_least_squares),
        CHECKED_TEST(a_walk_adapts_to_scales_places_and_correlation),
        CHECKED_TEST(chains_begin_apart_and_inside_the_support),
        CHECKED_TEST(a_refusal_names_its_cause),
        CHECKED_TEST(too_much_work_for_one_value_is_refused),
        CHECKED_TEST(what_may_surprise_gets_a_note),
        CHECKED_TEST(long_work_stops_when_it_is_cancelled),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
