/* In every request of grid/, a value is independent of the one before it. */
#include <stdlib.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/rows.h"
#include "support/stats/statistics.h"

/* Looks only at which side of the median a value is on, which suits every law and scale. */
static void check_independence(recipe *request)
{
    size_t rows = check_scaled(1 << 14), high = 0;
    variate_generator *generator = recipe_open(request);
    row_sample sample = {request, NULL, rows, variate_width(generator)};

    variate_close(generator);
    if (sample.width > 32)
        return;
    sample.values = recipe_draw(request, rows);
    double *sides = rows_column(&sample, 0), median = statistics_quantile(sides, 255, 0.5);

    for (size_t i = 0; i < rows; i++) {
        high += sides[i] > median;
        sides[i] = sides[i] > median;
    }
    if (high > rows / 10)
        check_p(statistics_serial(sides, rows, false), "%s: serial correlation", request->text);
    free(sides);
    free(sample.values);
}

static void no_branch_ties_a_value_to_earlier_ones(void **state)
{
    (void)state;
    grid_each(check_independence);
}

int main(void)
{
    const struct CMUnitTest tests[] = {CHECKED_TEST(no_branch_ties_a_value_to_earlier_ones)};

    return cmocka_run_group_tests(tests, NULL, NULL);
}
