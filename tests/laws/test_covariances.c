/* Covariances that are semidefinite but for rounding are served, within what their note says. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "generator/generator.h"
#include "matrix/mixer.h"

#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/grid.h"
#include "support/stats/rows.h"

enum { SIZE = 100, DAYS = 60 };

static double number_after(const char *text, const char *words)
{
    const char *found = strstr(text, words);

    REQUIRE(found, "no \"%s\" in: %s", words, text);
    return strtod(found + strlen(words), NULL);
}

/* The covariance of the variables that come a-th and b-th, from the factor that makes the rows. */
static double served_covariance(const struct mixer *mixer, size_t a, size_t b)
{
    long double sum = 0;

    for (size_t k = 0; k < mixer->rank; k++)
        sum += (long double)mixer->lower[a * mixer->size + k] * mixer->lower[b * mixer->size + k];
    return (double)sum * mixer->deviations[mixer->order[a]] * mixer->deviations[mixer->order[b]];
}

/* That the note's bounds hold, and the request's tol too with a floor of `floor`. */
static void check_repair(const recipe *request, double floor)
{
    const variate_argument *cov = recipe_find(request, "cov");
    variate_generator *generator = recipe_open(request);
    const struct mixer *mixer = (const void *)generator->plan.state;
    const char *note = variate_note_at(generator, 0);
    size_t size = cov->length, beyond = 0;
    double most = 0;

    REQUIRE(note, "%s needed no repair", request->text);
    double tol = recipe_number(request, "tol", 1e-5), stated_tol = number_after(note, "tol=");
    double stated_change = number_after(note, "change is ");

    for (size_t i = 0; i < size; i++)
        most = fmax(most, cov->values[i * size + i]);
    for (size_t entry = 0; entry < size * size; entry++) {
        size_t a = entry / size, b = entry % size, i = mixer->order[a], j = mixer->order[b];
        double unit = sqrt(fmax(cov->values[i * size + i], 0) * fmax(cov->values[j * size + j], 0));
        double change = fabs(served_covariance(mixer, a, b) - cov->values[i * size + j]);

        change -= CHOLESKY_TOLERANCE * unit; /* Which every matrix is allowed. */
        beyond += !(change <= tol * fmax(unit, floor * most) && change <= 1.01 * stated_change &&
                    change <= stated_tol * fmax(unit, 1e-6 * most));
    }
    EXPECT(beyond == 0, "%s: %zu entries belie the note: %s", request->text, beyond, note);
    variate_close(generator);
}

static void check_small_repair(recipe *request)
{
    check_repair(request, 1e-6);
}

static void single_roundings_are_repaired(void **state)
{
    (void)state;
    grid_expand("mvn?cov=1,0;0,-2.2e-16|0.5,2.8e-17;2.8e-17,0|1,0.3;0.30000004,1|0,1e-9;1e-9,1|"
                "1,1.0000001;1.0000001,1|1e-150,0;0,-1e-166|1e150,1e135;1e135,0",
                check_small_repair);
}

static double kernel(size_t kind, double r)
{
    double kernels[] = {exp(-r * r / 2), exp(-r), (1 + sqrt(3) * r) * exp(-sqrt(3) * r),
                        1 / (1 + r * r), exp(-2 * sin(r / 4) * sin(r / 4))};
    return kernels[kind];
}

/* The prior on [0, 10], conditioned on every `step`-th point in turn. */
static void fill_posterior(double *cov, size_t kind, size_t step, double jitter)
{
    for (size_t i = 0; i < SIZE; i++)
        for (size_t j = 0; j < SIZE; j++)
            cov[i * SIZE + j] = 3 * kernel(kind, fabs((double)i - (double)j) / 10);
    for (size_t seen = 3; seen < SIZE; seen += step) {
        double row[SIZE];

        memcpy(row, cov + seen * SIZE, sizeof row);
        for (size_t i = 0; i < SIZE; i++)
            for (size_t j = 0; j < SIZE; j++)
                cov[i * SIZE + j] -= row[i] / (row[seen] + jitter) * row[j];
    }
}

static void round_to_f32(double *cov)
{
    for (size_t i = 0; i < (size_t)SIZE * SIZE; i++)
        cov[i] = (float)cov[i];
}

static void posteriors_of_gaussian_processes_are_served(void **state)
{
    (void)state;
    for (size_t i = 0; i < 40; i++) {
        recipe *request = recipe_new("mvn?stream=%zu", i);
        double *cov = recipe_add_table(request, "cov", SIZE, SIZE);

        fill_posterior(cov, i % 5, i / 5 % 2 ? 13 : 31, i / 10 % 2 ? 1e-12 : 0);
        if (i >= 20)
            round_to_f32(cov);
        variate_generator *generator = recipe_open(request);

        if (variate_note_at(generator, 0)) /* A few come out semidefinite by luck. */
            check_repair(request, 1e-6);
        variate_close(generator);
        recipe_free(request);
    }
}

/*
 * The sample covariance of more assets than days, which is singular. The deviations spread over
 * `decades` on each side of 1, and the entries are rounded to `decimals`, or to f32 if that is 0.
 */
static recipe *assets(const char *text, double decades, int decimals)
{
    recipe *request = recipe_new("%s", text);
    double *cov = recipe_add_table(request, "cov", SIZE, SIZE), scales[SIZE], day[SIZE];
    dice chance = {1};

    for (size_t i = 0; i < SIZE; i++)
        scales[i] = pow(10, dice_between(&chance, -decades, decades));
    for (size_t d = 0; d < DAYS; d++) {
        double market = dice_between(&chance, -1, 1);

        for (size_t i = 0; i < SIZE; i++)
            day[i] = scales[i] * (market + dice_between(&chance, -1, 1));
        for (size_t i = 0; i < (size_t)SIZE * SIZE; i++)
            cov[i] += day[i / SIZE] * day[i % SIZE] / DAYS;
    }
    for (size_t i = 0; i < (size_t)SIZE * SIZE; i++)
        cov[i] = decimals ? round(cov[i] * pow(10, decimals)) / pow(10, decimals) : (float)cov[i];
    return request;
}

/* With no floor: the smallest variables keep their variances and correlations too. */
static void singular_matrices_that_were_rounded_are_served_at_any_scale(void **state)
{
    static const struct {
        double decades;
        int decimals;
    } cases[] = {{0, 0}, {0, 6}, {2, 10}, {15, 0}};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = assets("mvn", cases[i].decades, cases[i].decimals);
        row_sample sample = rows_draw(request, check_scaled(1 << 20));

        check_repair(request, 0);
        rows_check(&sample);
        free(sample.values);
        recipe_free(request);
    }
}

static recipe *with_tol(double tol, int decimals)
{
    char text[40];

    snprintf(text, sizeof text, "mvn?tol=%.17g", tol);
    recipe *request = assets(text, 0, decimals);

    request->spec.seed.low = 1;
    return request;
}

static void a_refusal_names_the_tol_that_serves_and_tol_changes_no_value(void **state)
{
    (void)state;
    for (int decimals = 1; decimals <= 4; decimals++) {
        recipe *plain = assets("mvn", 0, decimals);
        double tol = number_after(recipe_refusal(plain).message, "tol=");
        recipe *named = with_tol(tol, decimals), *wide = with_tol(1, decimals);
        recipe *narrow = with_tol(0.85 * tol, decimals);
        double *x = recipe_draw(named, 2), *y = recipe_draw(wide, 2);

        check_repair(named, 0);
        assert_memory_equal(x, y, sizeof *x * 2 * SIZE);
        assert_string_equal(recipe_refusal(narrow).parameter, "cov");
        assert_true(tol < 10 * pow(10, -decimals));
        free(x);
        free(y);
        recipe_free(plain);
        recipe_free(named);
        recipe_free(wide);
        recipe_free(narrow);
    }
}

static void check_hopeless(recipe *request)
{
    EXPECT(!strstr(recipe_refusal(request).message, "tol="), "%s: a tol is named", request->text);
}

static void no_tol_serves_an_impossible_matrix(void **state)
{
    (void)state;
    grid_expand("mvn?tol=1&cov=1,2;2,1|-1|0,1;1,0|1,0;0,-1|1,1e308;-1e308,1|1e-300,1e300;1e300,1",
                check_hopeless);
}

static void check_plain(recipe *request)
{
    variate_generator *generator = recipe_open(request);
    const variate_argument *second = variate_argument_at(generator, 1);

    assert_null(variate_note_at(generator, 0));
    assert_string_equal(second ? second->name : "", recipe_find(request, "tol") ? "tol" : "");
    variate_close(generator);
}

static void a_valid_matrix_has_no_note_and_tol_is_echoed_only_if_sent(void **state)
{
    (void)state;
    grid_expand("mvn?Sigma=1,1;1,1|1,0.3;0.300000001,1", check_plain);
    grid_expand("mvn?cov=1,1;1,1.000000001&tol=0|1e-5", check_plain);
}

static bool count_down(void *left)
{
    return --*(int *)left < 0;
}

static void the_caller_can_give_up_at_any_stage(void **state)
{
    recipe *request = assets("mvn", 0, 0);
    variate_generator *generator;
    variate_status status = VARIATE_CANCELLED;
    int patience = 0, left;

    (void)state;
    request->options.cancelled = count_down;
    request->options.context = &left;
    for (; status == VARIATE_CANCELLED; patience += 5) {
        left = patience;
        status = variate_open_with(&request->spec, &request->options, &generator, NULL);
    }
    assert_int_equal(status, VARIATE_OK);
    assert_true(patience > 50);
    variate_close(generator);
    recipe_free(request);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(single_roundings_are_repaired),
        CHECKED_TEST(posteriors_of_gaussian_processes_are_served),
        CHECKED_TEST(singular_matrices_that_were_rounded_are_served_at_any_scale),
        CHECKED_TEST(a_refusal_names_the_tol_that_serves_and_tol_changes_no_value),
        CHECKED_TEST(no_tol_serves_an_impossible_matrix),
        CHECKED_TEST(a_valid_matrix_has_no_note_and_tol_is_echoed_only_if_sent),
        CHECKED_TEST(the_caller_can_give_up_at_any_stage),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
