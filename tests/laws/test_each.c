/* A parameter for each value: every law that takes lists keeps its law, and its values apart. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/spread.h"
#include "support/stats/statistics.h"
#include "support/stats/tally.h"

/* The reference CDF just below x and at x; for a real, a few units in the last place away. */
static void bracket(const law *reference, double x, double *from, double *to)
{
    double slack = reference->whole ? 0 : fmax(fabs(x) * 0x1p-50, 0x1p-1072);

    *from = law_cdf(reference, reference->whole ? x - 1 : x - slack);
    *to = law_cdf(reference, x + slack);
}

/* The probability integral transform, spread evenly over a jump: uniform, if x has that law. */
static double transform(const law *reference, double x, dice *chance)
{
    double from, to;

    bracket(reference, x, &from, &to);
    return dice_between(chance, from, to);
}

/* Whether rounding would show in the transform. Another stream is asked, not the one to judge. */
static bool is_coarse(recipe *single, const law *reference)
{
    enum { PILOT = 24 };
    bool coarse = false;

    single->spec.stream++;
    double *pilot = recipe_draw(single, PILOT), from, to;
    for (size_t i = 0; i < PILOT && !coarse; i++) {
        bracket(reference, pilot[i], &from, &to);
        coarse = reference->whole ? fabs(pilot[i]) >= 0x1p53 : to - from > 1e-5;
    }
    free(pilot);
    return coarse;
}

static void check_uniform(const double *u, size_t count, const char *label)
{
    recipe *unit = recipe_new("uniform");
    law uniform = law_of(unit);

    check_p(statistics_kolmogorov(&uniform, u, count), "%s: not uniform", label);
    recipe_free(unit);
}

static void check_mixed_law(recipe *lists)
{
    size_t entries = spread_entries(lists), rounds = check_scaled(12000) / entries, count = 0;
    double *values = recipe_draw(lists, rounds * entries);
    double *u = check_calloc(rounds * entries, sizeof *u), least = 1;
    char worst[RECIPE_TEXT] = "";
    dice chance = {1};

    for (size_t entry = 0; entry < entries; entry++) {
        recipe *single = spread_single(lists, entry);
        law reference = law_of(single);
        size_t high = 0, judged = is_coarse(single, &reference) ? 0 : rounds;

        for (size_t round = 0; round < judged; round++) {
            u[count] = transform(&reference, values[round * entries + entry], &chance);
            high += u[count++] > 0.5;
        }
        double p = judged ? statistics_binomial((double)high, (double)judged, 0.5) : 1;
        if (p < least) {
            least = p;
            memcpy(worst, single->text, sizeof worst);
        }
        free(single);
    }
    EXPECT(count >= rounds * entries / 8, "%s: only %zu values were judged", lists->text, count);
    check_uniform(u, count, lists->text);
    check_p(fmin(least * (double)entries, 1), "%s: off its median", worst);
    free(values);
    free(u);
}

static void one_list_over_the_whole_domain_keeps_each_law(void **state)
{
    (void)state;
    spread_each(check_mixed_law);
}

static void check_as_each(recipe *request)
{
    const variate_method *each = variate_find_method(request->distribution, "each");

    if (!each || each == variate_method_at(request->distribution, 0) || request->spec.method)
        return;
    request->spec.method = "each";
    tally_check_recipe(request, check_scaled(1 << 15));
}

/* With small samples, since they are many. test_grid holds a few of them at its own size. */
static void the_whole_grid_keeps_its_law_under_each(void **state)
{
    (void)state;
    grid_each(check_as_each);
}

/*
 * As a job that steps through time does: asks for `position` with one request and the next with
 * the other, early in many blocks, where a shared run of candidates would tie them most.
 */
static double neighbours_p(recipe *const requests[2], size_t blocks, uint64_t position)
{
    double *u[2];
    dice chance = {2};

    for (size_t side = 0; side < 2; side++) {
        variate_generator *generator = recipe_open(requests[side]);
        law reference = law_of(requests[side]);
        u[side] = check_calloc(blocks, sizeof(double));
        for (size_t block = 0; block < blocks; block++) {
            variate_seek(generator, 1024 * block + position + side, 1, NULL);
            recipe_read(generator, &u[side][block], 1);
            u[side][block] = transform(&reference, u[side][block], &chance);
        }
        variate_close(generator);
    }
    double p = statistics_correlation(u[0], u[1], blocks);
    free(u[0]);
    free(u[1]);
    return p;
}

static void check_neighbours(recipe *lists)
{
    dice chance = {3};

    for (uint64_t position = 2; position < 5; position++) {
        recipe *pair[2];
        for (size_t side = 0; side < 2; side++)
            pair[side] = spread_single(lists, dice_below(&chance, spread_entries(lists)));
        check_p(neighbours_p(pair, check_scaled(1000), position), "%s is tied to %s", pair[0]->text,
                pair[1]->text);
        free(pair[0]);
        free(pair[1]);
    }
}

static void neighbours_with_other_parameters_are_independent(void **state)
{
    (void)state;
    spread_each(check_neighbours);
}

static void each_unties_what_the_default_methods_tie(void **state)
{
    static const char *const cases[][2] = {
        {"poisson?lambda=1000", "poisson?lambda=12"},
        {"gamma?shape=1", "gamma?shape=1000"},
        {"binomial?trials=1e6&p=0.5", "binomial?trials=25&p=0.5"},
    };

    (void)state;
    for (size_t i = 0; i < 2 * LENGTH_OF(cases); i++) {
        const char *const *texts = cases[i / 2], *method = i % 2 ? "&method=each" : "";
        recipe *pair[] = {recipe_new("%s&seed=1%s", texts[0], method),
                          recipe_new("%s&seed=1%s", texts[1], method)};
        recipe *const swapped[] = {pair[1], pair[0]};
        double p = fmin(2 * fmin(neighbours_p(pair, 4000, 5), neighbours_p(swapped, 4000, 5)), 1);

        if (*method)
            check_p(p, "%s is tied to %s", pair[0]->text, pair[1]->text);
        else
            EXPECT(p < CHECK_LEVEL, "the check misses the tie in %s", pair[0]->text);
        recipe_free(pair[0]);
        recipe_free(pair[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(one_list_over_the_whole_domain_keeps_each_law),
        CHECKED_TEST(the_whole_grid_keeps_its_law_under_each),
        CHECKED_TEST(neighbours_with_other_parameters_are_independent),
        CHECKED_TEST(each_unties_what_the_default_methods_tie),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
