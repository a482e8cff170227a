/* In every request of grid/, a value is independent of the one before it. */
#include <stdlib.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/rmath.h"
#include "support/stats/statistics.h"

enum { USUAL_ROWS = 1 << 14, USUAL_VALUES = 1 << 19, LEAST_ROWS = 128, PILOT = 127 };

/* The first value of each row: of fewer rows where they are wide. */
static double *first_values(const recipe *request, size_t *rows)
{
    variate_generator *generator = recipe_open(request);
    size_t width = variate_width(generator), fit = USUAL_VALUES / width;

    *rows = check_scaled(fit > USUAL_ROWS ? USUAL_ROWS : fit < LEAST_ROWS ? LEAST_ROWS : fit);
    double *firsts = check_calloc(*rows, sizeof *firsts), *row = check_calloc(width, sizeof *row);
    for (size_t i = 0; i < *rows; i++) {
        recipe_read(generator, row, width);
        firsts[i] = row[0];
    }
    free(row);
    variate_close(generator);
    return firsts;
}

/* Makes each value 1 or 0, by the more even of the two cuts at the median. Counts the rarer. */
static size_t take_sides(double *values, size_t count)
{
    double median = statistics_quantile(values, PILOT, 0.5);
    size_t above = 0, below = 0;

    for (size_t i = 0; i < count; i++) {
        above += values[i] > median;
        below += values[i] < median;
    }
    for (size_t i = 0; i < count; i++)
        values[i] = above >= below ? values[i] > median : values[i] < median;
    size_t ones = above >= below ? above : below;
    return ones < count - ones ? ones : count - ones;
}

/* Fisher's test on disjoint pairs of neighbours. It is exact, however few or lopsided they are. */
static double pairs_p(const double *sides, size_t count)
{
    double pairs = 0, firsts = 0, seconds = 0, both = 0;

    for (size_t i = 0; i + 1 < count; i += 2) {
        pairs++;
        firsts += sides[i];
        seconds += sides[i + 1];
        both += sides[i] * sides[i + 1];
    }
    return 2 * fmin(phyper(both, firsts, pairs - firsts, seconds, true, false),
                    phyper(both - 1, firsts, pairs - firsts, seconds, false, false));
}

/* Looks only at which side of the median a value is on, which suits every law and scale. */
static double independence_p(double *values, size_t count)
{
    size_t rarer = take_sides(values, count);
    double p = fmin(pairs_p(values, count), pairs_p(values + 1, count - 1));

    /* The longer lags rest on a normal approximation, which needs many of each side. */
    if (count < USUAL_ROWS || rarer <= count / 10)
        return statistics_least_of(p, 2);
    double lagged = statistics_serial(values, count, false);
    return statistics_least_of(statistics_is_worse(lagged, p) ? lagged : p, 3);
}

static void check_independence(recipe *request)
{
    size_t rows;
    double *values = first_values(request, &rows);

    check_p(independence_p(values, rows), "%s: serial correlation", request->text);
    free(values);
}

static void a_repeat_shows_in_wide_rows_and_in_lopsided_laws(void **state)
{
    static const char *const texts[] = {"sphere?dim=5000", "bernoulli?p=0.005",
                                        "bernoulli?p=0.995"};

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(texts); i++) {
        recipe *request = recipe_new("%s", texts[i]);
        size_t rows;
        double *values = first_values(request, &rows);

        for (size_t row = 1; row < rows; row += 2)
            values[row] = values[row - 1];
        EXPECT(independence_p(values, rows) < CHECK_LEVEL, "the check misses it in %s", texts[i]);
        free(values);
        recipe_free(request);
    }
}

static void no_branch_ties_a_value_to_earlier_ones(void **state)
{
    (void)state;
    grid_each(check_independence);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(no_branch_ties_a_value_to_earlier_ones),
        CHECKED_TEST(a_repeat_shows_in_wide_rows_and_in_lopsided_laws),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
