/* Each law's entries can be checked apart from making its plan, with the refusals of opening. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "generator/generator.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/spread.h"

/* Opens while the lists hold only NaNs and -1s, and then puts their entries back. */
static variate_generator *open_deferred(const recipe *lists)
{
    size_t bytes = spread_entries(lists) * sizeof(double);
    void *kept[RECIPE_ARGUMENTS] = {0};
    variate_generator *generator;
    variate_error error;

    for (size_t i = 0; i < lists->spec.argument_count; i++)
        if (lists->arguments[i].length) {
            kept[i] = memcpy(check_calloc(1, bytes), lists->arguments[i].values, bytes);
            memset((void *)lists->arguments[i].values, 0xff, bytes);
        }
    REQUIRE(!generator_open_deferred(&lists->spec, NULL, &generator, &error), "%s: %s", lists->text,
            error.message);
    for (size_t i = 0; i < lists->spec.argument_count; i++)
        if (kept[i]) {
            memcpy((void *)lists->arguments[i].values, kept[i], bytes);
            free(kept[i]);
        }
    return generator;
}

static void compare_values(recipe *lists)
{
    size_t count = spread_entries(lists), entry;
    variate_generator *late = open_deferred(lists);
    double *usual = recipe_draw(lists, count), *values = check_calloc(count, sizeof *values);

    EXPECT(!generator_check(late, count, &entry, NULL), "%s is refused", lists->text);
    recipe_read(late, values, count);
    EXPECT(!memcmp(values, usual, count * sizeof *values), "%s has other values", lists->text);
    variate_close(late);
    free(values);
    free(usual);
}

static void a_plan_made_without_its_entries_gives_the_same_values(void **state)
{
    (void)state;
    spread_each(compare_values);
}

/* Returns whether the lists are refused. Only entry `at` can be at fault. */
static bool compare_verdicts(const recipe *lists, variate_generator *late, size_t at)
{
    variate_generator *usual;
    variate_error expected = {0}, error = {0};
    variate_status status = variate_open(&lists->spec, &usual, &expected);
    size_t entry;

    variate_close(usual);
    EXPECT(generator_check(late, spread_entries(lists), &entry, &error) == status &&
               !strcmp(error.parameter, expected.parameter) &&
               !strcmp(error.message, expected.message),
           "%s: \"%s\" in place of \"%s\"", lists->text, error.message, expected.message);
    EXPECT(!status || entry == at, "%s: entry %zu is blamed for %zu", lists->text, entry, at);
    EXPECT(!generator_check(late, at, &entry, NULL), "%s: looks past the block", lists->text);
    return status;
}

static size_t refusals_by_checks;

static void spoil_entries(recipe *lists)
{
    static const double reals[] = {NAN, -INFINITY, -1e308, -1, 0, 1e-320, 1e-9, 2, 1e308, INFINITY};
    static const int64_t wholes[] = {INT64_MIN, -1, 0, INT64_C(1) << 53, INT64_MAX};
    variate_generator *late = open_deferred(lists);
    size_t refusals = 0;
    dice chance = {1};

    for (size_t i = 0; i < lists->spec.argument_count; i++) {
        variate_argument *list = &lists->arguments[i];
        const struct parameter *domain =
            (const struct parameter *)variate_find_parameter(lists->distribution, list->name);

        for (size_t k = 0; list->length > 1 && k < LENGTH_OF(reals); k++) {
            size_t at = 1 + dice_below(&chance, list->length - 1);
            variate_argument good, bad = {.real = reals[k], .whole = wholes[k % LENGTH_OF(wholes)]};
            double x = list->kind == VARIATE_LIST ? bad.real : (double)bad.whole;

            memcpy(&good.real, list->values + at, sizeof good.real);
            memcpy(&good.whole, list->values + at, sizeof good.whole);
            spread_set(list, at, &bad);
            bool refused = compare_verdicts(lists, late, at);
            refusals += refused;
            refusals_by_checks += refused && x >= domain->low && x <= domain->high;
            spread_set(list, at, &good);
        }
    }
    EXPECT(refusals || spread_entries(lists) == 1, "%s: nothing was refused", lists->text);
    variate_close(late);
}

static void a_bad_entry_gets_the_refusal_of_opening(void **state)
{
    (void)state;
    spread_each(spoil_entries);
    EXPECT(refusals_by_checks > 100 || getenv("TEST_LAW"), "only domains were tried");
}

static void tables_cannot_wait_for_their_entries(void **state)
{
    recipe *lists = recipe_new("gamma?shape=[1,2]&method=inverse");
    variate_generator *generator;
    variate_error error;

    (void)state;
    assert_int_equal(generator_open_deferred(&lists->spec, NULL, &generator, &error),
                     VARIATE_INVALID);
    assert_string_equal(error.parameter, "shape");
    recipe_free(lists);
}

static void deferred_ids_and_uniforms_are_read_as_they_stand(void **state)
{
    recipe *late = recipe_new("gaussian?u=[nan,nan,nan]"),
           *usual = recipe_new("gaussian?u=[.1,.7]");
    double *u = (double *)late->u.values, values[2], *expected = recipe_draw(usual, 2);
    variate_generator *generator;
    variate_error error;
    size_t entry;

    (void)state;
    assert_int_equal(generator_open_deferred(&late->spec, &late->options, &generator, NULL), 0);
    memcpy(u, usual->u.values, sizeof values);
    assert_int_equal(generator_check(generator, 3, &entry, &error), VARIATE_INVALID);
    assert_int_equal(entry, 2);
    assert_int_equal(generator_check(generator, 2, &entry, &error), VARIATE_OK);
    assert_int_equal(variate_seek(generator, 3000, 2, NULL), VARIATE_OK);
    recipe_read(generator, values, 2);
    assert_memory_equal(values, expected, sizeof values);
    variate_close(generator);
    free(expected);
    recipe_free(usual);
    recipe_free(late);
}

static void deferred_bounds_are_found_by_the_check(void **state)
{
    static const char *const laws[] = {"gaussian?sigma=2", "wald?mean=1&shape=1"};

    (void)state;
    for (size_t k = 0; k < LENGTH_OF(laws); k++) {
        recipe *late = recipe_new("%s&seed=1&at-least=[nan,nan,1e9]", laws[k]);
        recipe *usual = recipe_new("%s&seed=1&at-least=[1,2]", laws[k]);
        double values[2], *expected = recipe_draw(usual, 2);
        variate_generator *generator;
        size_t entry;

        assert_int_equal(generator_open_deferred(&late->spec, &late->options, &generator, NULL), 0);
        memcpy((void *)late->at_least.values, usual->at_least.values, sizeof values);
        assert_int_equal(generator_check(generator, 3, &entry, NULL), VARIATE_INVALID);
        assert_int_equal(entry, 2);
        assert_int_equal(generator_check(generator, 2, &entry, NULL), VARIATE_OK);
        recipe_read(generator, values, 2);
        assert_memory_equal(values, expected, sizeof values);
        variate_close(generator);
        free(expected);
        recipe_free(usual);
        recipe_free(late);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(a_plan_made_without_its_entries_gives_the_same_values),
        CHECKED_TEST(a_bad_entry_gets_the_refusal_of_opening),
        cmocka_unit_test(tables_cannot_wait_for_their_entries),
        cmocka_unit_test(deferred_ids_and_uniforms_are_read_as_they_stand),
        cmocka_unit_test(deferred_bounds_are_found_by_the_check),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
