/* A row of weights for each value, and the multinomial's quantile. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/rig.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/recipe.h"
#include "support/stats/refusal.h"
#include "support/stats/rmath.h"

enum { ENTRIES = 7, ORIGIN = 5 };

static const int64_t trials[ENTRIES] = {0, 1, 12, 90, 5000, 1000000007, INT64_C(1) << 53};

/* Rows on scales from the least to the largest, with zeros among them. */
static void fill_rows(double *weights, size_t width)
{
    static const double scales[ENTRIES] = {1, 1e-320, 1.7e308, 1e-200, 3, 1e9, 0.01};
    dice chance = {width};

    for (size_t i = 0; i < ENTRIES * width; i++) {
        bool zero = i % width != i / width % width && dice_one_in(&chance, 3);
        weights[i] = zero ? 0 : scales[i / width] * dice_between(&chance, 0.01, 1);
    }
}

static void compare_with_single_rows(const char *name, size_t width, variate_isa isa)
{
    bool counts = strcmp(name, "multinomial") == 0;
    size_t size = counts ? width : 1, rows = 2500 / size + 2 * (size_t)ENTRIES;
    recipe *all =
        recipe_new("%s?origin=%d%s", name, ORIGIN, counts ? "&trials=[0,0,0,0,0,0,0]" : "");
    double *weights = recipe_add_table(all, "row-weights", ENTRIES, width);

    if (counts)
        memcpy((void *)all->arguments[0].integers, trials, sizeof trials);
    fill_rows(weights, width);
    all->spec.isa = isa;
    double *listed = recipe_draw(all, rows);

    for (size_t entry = 0; entry < ENTRIES; entry++) {
        recipe *one =
            counts ? recipe_new("%s?method=inverse&trials=%jd", name, (intmax_t)trials[entry])
                   : recipe_new("%s?method=inverse", name);

        memcpy(recipe_add_table(one, "weights", width, 0), weights + entry * width,
               width * sizeof *weights);
        one->spec.seed = all->spec.seed;
        double *alone = recipe_draw(one, rows);

        for (size_t row = (ORIGIN + entry) % ENTRIES; row < rows; row += ENTRIES)
            EXPECT(memcmp(listed + row * size, alone + row * size, size * sizeof *alone) == 0,
                   "%s: row %zu differs on %s", all->text, row, variate_isa_name(isa));
        free(alone);
        recipe_free(one);
    }
    free(listed);
    recipe_free(all);
}

static void a_value_is_that_of_its_own_row_at_its_position(void **state)
{
    static const size_t widths[] = {1, 2, 5, 300, 2100};

    (void)state;
    for (variate_isa isa = VARIATE_ISA_PORTABLE; variate_isa_supported(isa); isa++) {
        for (size_t i = 0; i < LENGTH_OF(widths); i++) {
            compare_with_single_rows("categorical", widths[i], isa);
            compare_with_single_rows("multinomial", widths[i], isa);
        }
    }
}

/* Uniforms 0, 2, 4, ... are the first of the two, and the others the second. */
static void read_at(variate_generator *generator, const double u[2], double *values, size_t count)
{
    rig_draws(generator, (uint64_t)ldexp(u[0], 64), (uint64_t)ldexp(u[1], 64), count);
    variate_seek(generator, 0, 1, NULL);
    recipe_read(generator, values, count);
}

static void count_j_is_a_binomial_quantile_at_uniform_j(void **state)
{
    static const double weights[] = {1, 0, 40, 1e-3, 7, 2, 0};
    dice chance = {1};

    (void)state;
    for (int try = 0; try < 400; try++) {
        double left = floor(pow(10, dice_between(&chance, 0, 7))), counts[LENGTH_OF(weights)];
        double u[] = {dice_between(&chance, 0, 1), dice_between(&chance, 0, 1)};
        recipe *request = recipe_new("multinomial?trials=%.0f&row-weights=1,0,40,1e-3,7,2,0", left);
        variate_generator *generator = recipe_open(request);

        read_at(generator, u, counts, LENGTH_OF(weights));
        for (size_t j = 0; j < LENGTH_OF(weights); j++) {
            double rest = 0;

            for (size_t later = j; later < LENGTH_OF(weights); later++)
                rest += weights[later];
            double p = weights[j] > 0 ? weights[j] / rest : 0;
            EXPECT(pbinom(counts[j] - 1, left, p, true, false) < u[j % 2] &&
                       pbinom(counts[j], left, p, true, false) >= u[j % 2],
                   "%s: count %zu is %.0f", request->text, j, counts[j]);
            left -= counts[j];
        }
        variate_close(generator);
        recipe_free(request);
    }
}

static void a_weight_of_0_never_comes_up_at_the_last_uniforms(void **state)
{
    static const double ends[][2] = {{0, 0}, {1 - 0x1p-53, 1 - 0x1p-53}};
    recipe *request = recipe_new("categorical?row-weights=0,0,0.1,0.7,0.1,0,0");
    variate_generator *generator = recipe_open(request);
    double index;

    (void)state;
    for (int end = 0; end < 2; end++) {
        read_at(generator, ends[end], &index, 1);
        assert_true(index == 2 + 2 * end);
    }
    variate_close(generator);
    recipe_free(request);
}

static void refusals_name_the_row_or_the_other_spelling(void **state)
{
    (void)state;
    refusal_expect("categorical?row-weights=1,2;0,0", "row-weights", "row-weights[1] is 0");
    refusal_expect("categorical?row-weights=1,2;3,-1", "row-weights", "row-weights[1][1]=-1");
    refusal_expect("categorical?row-weights=1,2&weights=1,2", "row-weights", "only one");
    refusal_expect("categorical?row-weights=1,2&method=alias", "method", "method=inverse");
    refusal_expect("multinomial?trials=3", "weights", "or give row-weights");
    refusal_expect("multinomial?trials=[1,2,3]&row-weights=1,2;3,4", "row-weights", "must agree");
    refusal_expect("multinomial?trials=3&weights=0,0&method=inverse", "weights", "is 0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(a_value_is_that_of_its_own_row_at_its_position),
        CHECKED_TEST(count_j_is_a_binomial_quantile_at_uniform_j),
        CHECKED_TEST(a_weight_of_0_never_comes_up_at_the_last_uniforms),
        CHECKED_TEST(refusals_name_the_row_or_the_other_spelling),
    };

    return variate_init(NULL) || cmocka_run_group_tests(tests, NULL, NULL);
}
