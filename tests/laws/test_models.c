/* Models, held to mathematics: margins, correlations, joint tails and hierarchies. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/rmath.h"
#include "support/stats/statistics.h"
#include "support/stats/study.h"

enum { ROWS = 1 << 17, TEXT = 4096 };

#define DRAW(rows, ...) study_draw((variate_model_spec){.text = __VA_ARGS__}, rows)

static void expect_law(const double *values, size_t count, const char *wanted, const char *what)
{
    recipe *request = recipe_new("%s", wanted);
    law reference = law_of(request);

    check_p(statistics_kolmogorov(&reference, values, count), "%s: %s", what, wanted);
    recipe_free(request);
}

/* The catalogue's example, as a law in a model's text. */
static void append_example(char text[TEXT], const variate_distribution *distribution)
{
    const variate_parameter *about;

    check_append(text, TEXT, "%s(", distribution->name);
    for (size_t i = 0; (about = variate_parameter_at(distribution, i)); i++) {
        const char *marks = about->kind == VARIATE_LIST  ? "[]"
                            : about->kind > VARIATE_LIST ? "''"
                                                         : "  ";
        if (about->example)
            check_append(text, TEXT, "%s=%c%s%c,", about->name, marks[0], about->example, marks[1]);
    }
    check_append(text, TEXT, ")");
}

/* Also that it rises with its uniform: a falling one would flip its correlations. */
static void every_quantile_keeps_its_law_under_each_copula(void **state)
{
    static const char *const copulas[] = {"", "copula = t(df=3)"};
    const variate_distribution *distribution;
    const size_t rows = ROWS / 4;

    (void)state;
    for (size_t i = 0; (distribution = variate_distribution_at(i)); i++) {
        const variate_method *method = variate_find_method(distribution, "inverse");
        if (distribution->rows || !method || !method->quantile)
            continue;
        recipe *example = recipe_example(distribution, method);
        law reference = law_of(example);
        for (size_t c = 0; c < LENGTH_OF(copulas); c++) {
            char text[TEXT] = "u ~ uniform; v ~ uniform; x ~ ";
            append_example(text, distribution);
            check_append(text, TEXT,
                         "; kendall(u, v) = -0.5; rho(u, x) = -0.7071067811865475; "
                         "rho(v, x) = 1; %s",
                         copulas[c]);
            study table = DRAW(rows, text);
            const double *v = study_column(&table, 1), *x = study_column(&table, 2);
            size_t falls = 0;

            check_p(statistics_kolmogorov(&reference, x, rows), "%s", text);
            for (size_t row = 1; row < rows; row++)
                falls += (v[row] - v[row - 1]) * (x[row] - x[row - 1]) < 0;
            EXPECT(falls == 0, "%s falls %zu times", text, falls);
            study_free(&table);
        }
        recipe_free(example);
    }
}

static void bounds_condition_a_column(void **state)
{
    study table = DRAW(ROWS, "low ~ uniform(low=1, high=30); x ~ gamma(shape=3, at_least=low)\n"
                             "y ~ gaussian(at_most=-8); rho(x, y) = 0.5");
    double *low = study_column(&table, 0), *x = study_column(&table, 1);
    double *y = study_column(&table, 2);

    (void)state;
    for (size_t i = 0; i < ROWS; i++) {
        x[i] = pgamma(x[i], 3, 1, false, false) / pgamma(low[i], 3, 1, false, false);
        y[i] = pnorm(y[i], 0, 1, true, false) / pnorm(-8, 0, 1, true, false);
    }
    expect_law(x, ROWS, "uniform", "above a bound of its own");
    expect_law(y, ROWS, "uniform", "in a far tail");
    check_p(study_kendall(x, y, ROWS, -1.0 / 3), "between bounded columns");
    study_free(&table);
}

/* Spearman's rho is the correlation of the uniforms, whose variance is 1/12. */
static void correlations_are_those_that_were_asked_for(void **state)
{
    static const double wanted[] = {-0.95, -0.6, 0, 0.1, 0.5, 0.999};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(wanted); i++) {
        const variate_input r = {.argument = {.name = "r", .real = wanted[i]}};
        study table = DRAW(ROWS,
                           "a ~ gamma(shape=2); c ~ cauchy; e ~ gaussian; b ~ beta(a=2, b=5)\n"
                           "d ~ weibull(shape=3); f ~ gaussian\n"
                           "spearman(b, a) = r; kendall(c, d) = r; rho(e, f) = r",
                           .inputs = &r, .input_count = 1, .stream = i);
        double *a = study_column(&table, 0), *b = study_column(&table, 3);

        for (size_t row = 0; row < ROWS; row++) {
            a[row] = pgamma(a[row], 2, 1, true, false);
            b[row] = pbeta(b[row], 2, 5, true, false);
        }
        check_p(statistics_covariance(a, b, ROWS, 0.5, 0.5, wanted[i] / 12), "spearman %zu", i);
        check_p(study_kendall(study_column(&table, 1), study_column(&table, 4), ROWS, wanted[i]),
                "kendall %zu", i);
        check_p(statistics_covariance(study_column(&table, 2), study_column(&table, 5), ROWS, 0, 0,
                                      wanted[i]),
                "rho %zu", i);
        check_p(statistics_correlation(a, study_column(&table, 2), ROWS), "unnamed pair %zu", i);
        study_free(&table);
    }
}

/* Of `rank` factors, so that below SIZE it is singular but for rounding. */
static void expect_matrix(size_t rank)
{
    enum { SIZE = 12 };
    static const char *const labels[SIZE] = {"h", "c", "k", "a", "f", "l",
                                             "b", "e", "j", "d", "i", "g"};
    double loads[SIZE][SIZE] = {0}, rho[SIZE][SIZE] = {0}, size[SIZE] = {0};
    char text[TEXT] = "rho(*) = m";

    for (size_t i = 0; i < SIZE; i++) {
        check_append(text, TEXT, "; %c ~ gaussian", (char)('a' + i));
        for (size_t k = 0; k < rank; k++) {
            loads[i][k] = sin((double)((i + 1) * (i + 3) * (k + 1) * (k + 2)));
            size[i] = hypot(size[i], loads[i][k]);
        }
    }
    for (size_t i = 0; i < (size_t)SIZE * SIZE; i++)
        for (size_t k = 0; k < rank; k++)
            rho[i / SIZE][i % SIZE] +=
                loads[i / SIZE][k] * loads[i % SIZE][k] / size[i / SIZE] / size[i % SIZE];

    const variate_input m = {
        {.name = "m", .kind = VARIATE_MATRIX, .values = *rho, .length = SIZE, .columns = SIZE},
        labels};
    study table = DRAW(ROWS / 2, text, .inputs = &m, .input_count = 1, .tol = &(double){0});
    for (size_t i = 0; i < SIZE; i++)
        for (size_t j = 0; j <= i; j++)
            check_p(statistics_covariance(study_column(&table, (size_t)(*labels[i] - 'a')),
                                          study_column(&table, (size_t)(*labels[j] - 'a')),
                                          ROWS / 2, 0, 0, rho[i][j]),
                    "rank %zu: %s with %s", rank, labels[i], labels[j]);
    study_free(&table);
}

static void a_matrix_is_matched_by_its_labels_and_may_be_singular(void **state)
{
    (void)state;
    expect_matrix(12);
    expect_matrix(5);
    expect_matrix(2);
}

/* It is semidefinite to 1e-12, yet Cholesky's method in this order finds c a variance of -0.1. */
static void a_tiny_pivot_spoils_no_later_column(void **state)
{
    study table = DRAW(ROWS,
                       "a ~ gaussian; b ~ gaussian; c ~ gaussian; rho(a, b) = 1 - 1e-12\n"
                       "rho(a, c) = 0.5; rho(b, c) = 0.5 + 1.3e-6",
                       .tol = &(double){0});
    const double *b = study_column(&table, 1), *c = study_column(&table, 2);

    (void)state;
    check_p(statistics_covariance(c, c, ROWS, 0, 0, 1), "the variance");
    check_p(statistics_covariance(b, c, ROWS, 0, 0, 0.5), "the correlation");
    for (size_t i = 0; i < ROWS; i++)
        assert_true(fabs(b[i] - table.values[i]) < 1e-4);
    study_free(&table);
}

static void a_correlation_of_one_is_exact(void **state)
{
    study table = DRAW(4096, "a ~ uniform; b ~ uniform; c ~ uniform; d ~ uniform\n"
                             "spearman(a, b) = 0.4; spearman(a, c) = 0.4; spearman(a, d) = -0.4\n"
                             "spearman(b, c) = 1; kendall(b, d) = -1; rho(c, d) = -1");

    (void)state;
    for (size_t i = 0; i < table.rows; i++) {
        assert_true(study_column(&table, 2)[i] == study_column(&table, 1)[i]);
        assert_true(study_column(&table, 3)[i] == 1 - study_column(&table, 1)[i]);
    }
    study_free(&table);
}

struct corner {
    double df, rho, edge;
};

/* Given X = x, Y is a t with one more degree of freedom. Its argument is the chance of X. */
static double corner_density(double chance, void *shape)
{
    const struct corner *corner = shape;
    double df = corner->df, rho = corner->rho, x = qt(chance, df, true, false);
    double scale = sqrt((df + x * x) * (1 - rho * rho) / (df + 1));

    return pt((corner->edge - rho * x) / scale, df + 1, true, false);
}

static double corner_chance(double df, double rho, double level)
{
    enum { STEPS = 4000 };
    struct corner corner = {df, rho, qt(level, df, true, false)};
    double sum = 0;

    for (size_t i = 0; i < STEPS; i++)
        sum += corner_density(level * ((double)i + 0.5) / STEPS, &corner);
    return sum * level / STEPS;
}

/* With rho = 0 the corners are still heavy, and a column that is in no pair stays out of it. */
static void a_t_copula_has_its_tail_dependence(void **state)
{
    static const struct corner cases[] = {
        {4, 0.5, 0.01}, {1, 0, 0.002}, {0.2, -0.5, 0.002}, {30, 0.8, 0.005}, {1e9, 0.5, 0.02}};
    const size_t rows = (size_t)4 * ROWS;

    (void)state;
    for (const struct corner *t = cases; t < cases + LENGTH_OF(cases); t++) {
        char text[TEXT] = "";
        check_append(text, TEXT,
                     "a ~ uniform; b ~ uniform; c ~ uniform; rho(a, b) = %g\n"
                     "copula = t(df=%g)",
                     t->rho, t->df);
        study table = DRAW(rows, text);
        double *a = study_column(&table, 0), *b = study_column(&table, 1);
        double low = 0, high = 0, outside = 0, chance = corner_chance(t->df, t->rho, t->edge);

        for (size_t i = 0; i < rows; i++) {
            low += a[i] < t->edge && b[i] < t->edge;
            high += 1 - a[i] < t->edge && 1 - b[i] < t->edge;
            outside += a[i] < 0.05 && study_column(&table, 2)[i] < 0.05;
        }
        check_p(statistics_binomial(low, (double)rows, chance), "the low corner of %s", text);
        check_p(statistics_binomial(high, (double)rows, chance), "the high corner of %s", text);
        check_p(statistics_binomial(outside, (double)rows, 0.05 * 0.05), "the third of %s", text);
        check_p(study_kendall(a, b, rows, asin(t->rho) / M_PI_2), "kendall of %s", text);
        expect_law(b, ROWS, "uniform", text);
        study_free(&table);
    }
}

static void hierarchies_and_mixtures_have_their_known_laws(void **state)
{
    static const char *const cases[][2] = {
        {"_r ~ gamma(shape=3, scale=4); x ~ poisson(lambda=_r)",
         "negative-binomial?successes=3&p=0.2"},
        {"_k ~ poisson(lambda=40); x ~ binomial(trials=_k, p=0.3)", "poisson?lambda=12"},
        {"_m ~ gaussian(mu=1, sigma=3); x ~ gaussian(mu=_m, sigma=4)", "gaussian?mu=1&sigma=5"},
        {"_g ~ gamma(shape=2.5); x ~ gaussian(sigma=sqrt(2.5/_g))", "student-t?df=5"},
        {"_p ~ uniform; x ~ binomial(trials=9, p=_p)", "integers?high=10"},
        {"_k ~ geometric(p=0.25); x ~ gamma(shape=_k)", "exponential?scale=4"},
        {"_a ~ gamma(shape=2); _b ~ gamma(shape=3); x = _a/(_a+_b)", "beta?a=2&b=3"},
        {"_p ~ beta(a=1, b=3); x ~ categorical(weights=[_p, 1-_p, 1])",
         "categorical?weights=1,3,4"},
        {"_m ~ gaussian(sigma=0.75); x ~ skew_normal(shape=0, loc=_m)", "gaussian?sigma=1.25"},
        {"_s ~ bernoulli(p=0.5); _e ~ exponential; x = if(_s == 1, _e, -_e)", "laplace"},
        {"_z ~ gaussian; x = if(_z > 0, exp(log(_z)), -sqrt(-_z)^2)", "gaussian"},
    };

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        for (variate_sampling sampling = VARIATE_RANDOM; sampling <= VARIATE_LATIN; sampling++) {
            /* Half of the antithetic rows are independent, and the other two have less spread. */
            study table = DRAW(ROWS / 2, cases[i][0], .sampling = sampling,
                               .points = sampling == VARIATE_LATIN ? ROWS / 2 : 0);
            for (size_t row = 0; row < ROWS / 4; row++)
                table.values[row] =
                    table.values[sampling == VARIATE_ANTITHETIC ? 2 * row + 1 : row];
            expect_law(table.values, ROWS / 4, cases[i][1], variate_sampling_name(sampling));
            study_free(&table);
        }
    }
}

/* E[x y] is e^(sigma^2 (1 + rho)), and random points would miss it by over ten times as much. */
static void sobol_points_keep_a_copula_and_gain_by_it(void **state)
{
    enum { POINTS = 1 << 14, STREAMS = 64 };
    const double truth = exp(0.25 * (1 + 0.5)), variance = truth * truth * expm1(0.75);
    double means[STREAMS] = {0}, squares = 0;

    (void)state;
    for (size_t s = 0; s < STREAMS; s++) {
        study table = DRAW(POINTS,
                           "_x ~ lognormal(sigma=0.5); _y ~ lognormal(sigma=0.5)\n"
                           "rho(_x, _y) = 0.5; z = _x*_y",
                           .sampling = VARIATE_SOBOL, .stream = s);
        for (size_t i = 0; i < POINTS; i++)
            means[s] += table.values[i] / POINTS;
        squares += (means[s] - truth) * (means[s] - truth);
        study_free(&table);
    }
    EXPECT(squares / STREAMS < variance / POINTS / 100, "the mean square error is %g",
           squares / STREAMS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(every_quantile_keeps_its_law_under_each_copula),
        CHECKED_TEST(bounds_condition_a_column),
        CHECKED_TEST(correlations_are_those_that_were_asked_for),
        CHECKED_TEST(a_matrix_is_matched_by_its_labels_and_may_be_singular),
        CHECKED_TEST(a_tiny_pivot_spoils_no_later_column),
        CHECKED_TEST(a_correlation_of_one_is_exact),
        CHECKED_TEST(a_t_copula_has_its_tail_dependence),
        CHECKED_TEST(hierarchies_and_mixtures_have_their_known_laws),
        CHECKED_TEST(sobol_points_keep_a_copula_and_gain_by_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
