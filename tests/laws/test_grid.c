/* Each request of grid/ for single values against its reference law. test_rows.c has the rest. */
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"
#include "support/stats/grid.h"
#include "support/stats/tally.h"

static void check_scalar(recipe *request)
{
    if (!request->distribution->rows)
        tally_check_recipe(request, check_scaled(1 << 19));
}

static void scalar_laws_match_their_references(void **state)
{
    (void)state;
    grid_each(check_scalar);
}

static recipe *wanted;
static bool found;

static void compare_method(recipe *request)
{
    const char *name = request->spec.method;

    if (request->distribution == wanted->distribution)
        found |= strcmp(name ? name : variate_method_at(request->distribution, 0)->name,
                        wanted->spec.method) == 0;
}

static void look_in_grid(recipe *example)
{
    wanted = example;
    found = false;
    grid_each(compare_method);
    EXPECT(found, "the grid has nothing like %s", example->text);
}

static void the_grid_holds_every_method_of_the_catalogue(void **state)
{
    (void)state;
    if (getenv("TEST_LAW"))
        skip();
    grid_each_example(look_in_grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(the_grid_holds_every_method_of_the_catalogue),
        CHECKED_TEST(scalar_laws_match_their_references),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
