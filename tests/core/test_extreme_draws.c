/* Every sampler, fed the draws at the ends and in the middle of the range. */
#include <math.h>
#include <stdlib.h>

#include "support/rig.h"
#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/law.h"

enum { ROWS = 24, RIGGED_DRAWS = 64 };

static const uint64_t extremes[] = {0, UINT64_MAX, UINT64_C(1) << 63, (UINT64_C(1) << 63) - 1};

static bool in_support(const recipe *request, const double *values, size_t width)
{
    if (request->distribution->rows)
        return row_law_of(request)->allows(request, values, width);
    law reference = law_of(request);
    return law_allows(&reference, values[0]);
}

static void feed_extremes(recipe *request)
{
    variate_generator *generator = recipe_open(request);
    size_t width = variate_width(generator);
    double *values = check_calloc(ROWS * width, sizeof *values);

    for (size_t i = 0; i < LENGTH_OF(extremes) * LENGTH_OF(extremes); i++) {
        uint64_t even = extremes[i / LENGTH_OF(extremes)], odd = extremes[i % LENGTH_OF(extremes)];
        bool valid = true;

        rig_draws(generator, even, odd, RIGGED_DRAWS);
        variate_seek(generator, 0, ROWS, NULL);
        recipe_read(generator, values, ROWS * width);
        for (size_t row = 0; row < ROWS; row++)
            valid &= in_support(request, values + row * width, width);
        EXPECT(valid && !rig_block_has_nan(generator), "%s leaves its support on draws %jx, %jx",
               request->text, (uintmax_t)even, (uintmax_t)odd);
    }
    free(values);
    variate_close(generator);
}

static void every_sampler_ends_inside_its_support(void **state)
{
    (void)state;
    grid_each_example(feed_extremes);
    grid_each(feed_extremes);
}

static double first_value(const char *text, uint64_t even, uint64_t odd)
{
    recipe *request = recipe_new("%s", text);
    variate_generator *generator = recipe_open(request);
    double value;

    rig_draws(generator, even, odd, 2);
    recipe_read(generator, &value, 1);
    variate_close(generator);
    recipe_free(request);
    return value;
}

static void a_uniform_never_rounds_onto_its_upper_bound(void **state)
{
    (void)state;
    assert_true(first_value("uniform?low=1&high=2", UINT64_MAX, 0) == 2 - 0x1p-52);
    assert_true(first_value("uniform?dtype=f32", UINT64_MAX, 0) == 1 - 0x1p-24);
}

static void the_gaussian_transforms_reach_past_8_sigma(void **state)
{
    const uint64_t middle = UINT64_C(1) << 63;

    (void)state;
    assert_true(first_value("gaussian?method=inverse", 0, 0) < -8.2);
    assert_true(first_value("gaussian?method=inverse", UINT64_MAX, 0) > 8.2);
    assert_true(fabs(first_value("gaussian?method=box-muller", 0, middle) - sqrt(106 * M_LN2)) <
                1e-14);
    assert_true(first_value("gaussian?method=polar", middle, middle) > 8.4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(every_sampler_ends_inside_its_support),
        cmocka_unit_test(a_uniform_never_rounds_onto_its_upper_bound),
        cmocka_unit_test(the_gaussian_transforms_reach_past_8_sigma),
    };
    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
