/* Paths: each step against its transition law, and the same path on a finer grid. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/law_paths.h"
#include "support/stats/refusal.h"
#include "support/stats/rmath.h"
#include "support/stats/statistics.h"
#include "support/stats/tally.h"

/* A step less its mean given the step before, over its deviation: a standard Gaussian. */
static double *innovations(const recipe *request, const double *values, size_t rows, size_t asset)
{
    process model = process_of(request, asset, asset);
    size_t steps = model.steps, assets = model.assets;
    double dt = model.t / (double)steps,
           deviation = (double)sqrtl(process_covariance(&model, dt, dt));
    double *z = check_calloc(rows * steps, sizeof *z);

    for (size_t i = 0; i < rows * steps; i++) {
        const double *at = values + (i + i / steps) * assets + asset;
        double before = model.geometric ? log(at[0]) : at[0];
        double after = model.geometric ? log(at[assets]) : at[assets];

        z[i] = (after - process_mean(&model, before, dt)) / deviation;
    }
    return z;
}

/* Each step's own variance, so that no single node of the bridge can be wrong. */
static double worst_step(const double *z, size_t rows, size_t steps)
{
    double least = 1;

    for (size_t step = 0; step < steps; step++) {
        double squares = 0;

        for (size_t row = 0; row < rows; row++)
            squares += z[row * steps + step] * z[row * steps + step];
        double below = pchisq(squares, (double)rows, 1, 0);
        least = fmin(least, 2 * fmin(below, 1 - below));
    }
    return fmin(least * (double)steps, 1);
}

static void check_transitions(recipe *request)
{
    process first = process_of(request, 0, 0);
    size_t rows = check_scaled(1 << 17) / first.steps + 1, count = rows * first.steps;
    size_t last = first.assets - 1;
    double *values = recipe_draw(request, rows), *z = innovations(request, values, rows, last);
    law standard = law_gaussian(0, 1);
    tally counts;

    tally_start(&counts, &standard, count);
    tally_add(&counts, z, count);
    tally_check(&counts, request->text);
    check_p(statistics_serial(z, count, false), "%s: serial correlation", request->text);
    check_p(worst_step(z, rows, first.steps), "%s: the variance of a step", request->text);
    if (last > 0) {
        double *other = innovations(request, values, rows, 0);
        double correlation =
            (double)(process_of(request, 0, last).variance /
                     sqrtl(first.variance * process_of(request, last, last).variance));

        check_p(statistics_covariance(z, other, count, 0, 0, correlation), "%s: two assets",
                request->text);
        check_p(statistics_correlation(z + 1, other, count - 1), "%s: two assets, a step apart",
                request->text);
        free(other);
    }
    free(values);
    free(z);
}

#define ASSETS "cov=4,1,-1.5;1,1,0;-1.5,0,2&mu=0.1,-2,1&start=1,2,300"

static void steps_are_independent_and_have_their_transition_law(void **state)
{
    (void)state;
    grid_expand("brownian?steps=1|2|3|12|64|255|365|40000&t=2.5&mu=-3&sigma=0.4&start=7",
                check_transitions);
    grid_expand("gbm?steps=1|20|300&t=0.5&mu=0.05&sigma=0.2|3&start=100", check_transitions);
    grid_expand("brownian?steps=1|6|101&t=3&" ASSETS, check_transitions);
    grid_expand("gbm?steps=10&t=0.3&" ASSETS, check_transitions);
    grid_expand("ou?theta=0|1e-12|0.7|40|1e9&steps=1|21&t=3&mean=5&start=-2&sigma=1.5",
                check_transitions);
    grid_expand("ou?theta=5&steps=300|40000", check_transitions);
}

/* Were Sobol dimensions shared or misplaced, a moment would be far off; here all are close. */
static void check_moments(recipe *request)
{
    enum { ROWS = 1 << 14 };
    process shape = process_of(request, 0, 0);
    size_t width = (shape.steps + 1) * shape.assets;
    double *values = recipe_draw(request, ROWS), *x = check_calloc(ROWS, 2 * sizeof *x);
    const row_law *reference = row_law_of(request);
    law entries[2];

    for (size_t i = shape.assets; i < width; i++) {
        for (size_t j = i; j < width; j++) {
            /* One of each antithetic pair, so that the check's p-value holds. */
            for (size_t row = 0; row < ROWS / 2; row++) {
                size_t chosen = request->options.sampling == VARIATE_SOBOL ? row : 2 * row + 1;

                x[row] = values[chosen * width + i];
                x[ROWS + row] = values[chosen * width + j];
            }
            reference->sum(request, i, i, &entries[0]);
            reference->sum(request, j, j, &entries[1]);
            check_p(statistics_covariance(x, x + ROWS, ROWS / 2, entries[0].mean, entries[1].mean,
                                          reference->covariance(request, i, j)),
                    "%s: entries %zu and %zu", request->text, i, j);
        }
    }
    free(values);
    free(x);
}

static void every_sampling_gives_the_covariance_of_the_process(void **state)
{
    (void)state;
    grid_expand("brownian?sampling=sobol|antithetic&steps=6&t=2&mu=1", check_moments);
    grid_expand("brownian?sampling=sobol|antithetic&steps=3&" ASSETS, check_moments);
    grid_expand("gbm?sampling=sobol|antithetic&steps=5&sigma=0.2", check_moments);
    grid_expand("ou?sampling=sobol|antithetic&steps=5&theta=2&start=3", check_moments);
}

static void check_trend(recipe *request)
{
    process model = process_of(request, 0, 0);
    double *x = recipe_draw(request, 1);

    for (size_t k = 0; k <= model.steps; k++) {
        double t = model.t * (double)k / (double)model.steps;
        double mean = model.geometric ? model.start * exp(process_mean(&model, 0, t))
                                      : process_mean(&model, model.start, t);

        EXPECT(fabs(x[k] / mean - 1) < 1e-13, "%s: %.17g at step %zu", request->text, x[k], k);
    }
    free(x);
}

static void without_noise_a_path_is_its_mean(void **state)
{
    (void)state;
    grid_expand("brownian?steps=7&sigma=0&start=3&mu=0.1|-1e300&t=2", check_trend);
    grid_expand("gbm?steps=7&sigma=0&start=3&mu=0.1|-50&t=2", check_trend);
    grid_expand("ou?steps=7&sigma=0&start=1e20|1e-20|1.7e308&mean=1|-1e308&theta=1e-30|90",
                check_trend);
}

static void check_mirrored(recipe *request)
{
    enum { ROWS = 36 };
    size_t width = process_of(request, 0, 0).steps + 1, wrong = 0;
    double *values = recipe_draw(request, ROWS);

    for (size_t row = 0; row < ROWS; row += 2)
        for (size_t i = row * width + 1; i < (row + 1) * width; i++)
            wrong += values[i] == 0 || values[i] != -values[i + width];
    EXPECT(wrong == 0, "%s: %zu values are not mirrored", request->text, wrong);
    free(values);
}

static void antithetic_paths_are_mirror_images(void **state)
{
    (void)state;
    grid_expand("brownian?sampling=antithetic&steps=1|7|300", check_mirrored);
    grid_expand("ou?sampling=antithetic&steps=7&theta=1", check_mirrored);
}

static void check_doubling(recipe *request)
{
    const uint64_t offset = (UINT64_C(1) << 51) + 13;
    process shape = process_of(request, 0, 0);
    size_t steps = shape.steps, assets = shape.assets, rows = steps < 1000 ? 21 : 4, wrong = 0;
    double *coarse = recipe_draw_at(request, offset, rows);

    request->arguments[0].whole *= 2;
    double *fine = recipe_draw_at(request, offset, rows);

    for (size_t row = 0; row < rows; row++)
        for (size_t k = 0; k <= steps; k++)
            wrong +=
                memcmp(coarse + (row * (steps + 1) + k) * assets,
                       fine + (row * (2 * steps + 1) + 2 * k) * assets, assets * sizeof *fine) != 0;
    EXPECT(wrong == 0, "%s: %zu points moved", request->text, wrong);
    free(coarse);
    free(fine);
}

#define SAMPLINGS "&sampling=random|antithetic|sobol&t=0.7&"

static void doubling_the_steps_keeps_every_point(void **state)
{
    (void)state;
    grid_expand("brownian?steps=1|2|3|5|12|63|128|129|252|365|1000" SAMPLINGS "mu=0.3&sigma=1.1",
                check_doubling);
    grid_expand("gbm?steps=1|7|50|200" SAMPLINGS "mu=0.3&start=99", check_doubling);
    grid_expand("brownian?steps=1|3|50|86" SAMPLINGS ASSETS, check_doubling);
    grid_expand("gbm?steps=5|64" SAMPLINGS "cov=1,1;1,1|0,0;0,0|2,1;1,3", check_doubling);
    /* Here a block goes from many paths to one. */
    grid_expand("brownian?steps=20001&sampling=random|antithetic", check_doubling);
}

static void refusals_name_their_cause(void **state)
{
    (void)state;
    refusal_expect("brownian?steps=4&mu=1,2", "mu", "need cov");
    refusal_expect("brownian?steps=4&cov=1,0;0,1&start=1,2,3", "start", "cov is 2 by 2");
    refusal_expect("brownian?steps=4&cov=1,0;0,1&sigma=2", "cov", "only one");
    refusal_expect("brownian?steps=4&cov=1,2;2,1", "cov", "semidefinite");
    refusal_expect("brownian?steps=4&mu=1e300&t=1e10", "mu", "largest f64");
    refusal_expect("gbm?steps=4&tol=0.1", "tol", "cov");
    refusal_expect("gbm?steps=4&mu=800", "mu", "largest f64");
    refusal_expect("gbm?steps=4&start=1e300&sigma=8", "sigma", "largest f64");
    refusal_expect("gbm?steps=21202&sampling=sobol", "sampling", "21201");
    refusal_expect("ou?steps=4&theta=-1", "theta", "at least 0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(steps_are_independent_and_have_their_transition_law),
        CHECKED_TEST(every_sampling_gives_the_covariance_of_the_process),
        CHECKED_TEST(without_noise_a_path_is_its_mean),
        CHECKED_TEST(antithetic_paths_are_mirror_images),
        CHECKED_TEST(doubling_the_steps_keeps_every_point),
        CHECKED_TEST(refusals_name_their_cause),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
