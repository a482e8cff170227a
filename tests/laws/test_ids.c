/* Values by id, names, and given uniforms, through variate.h. tests/streams has their bits. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "basics.h"
#include "support/stats/check.h"
#include "support/stats/dice.h"
#include "support/stats/refusal.h"
#include "support/stats/spread.h"

enum { AGENTS = 1500 };

static const variate_method *method_of(const recipe *request)
{
    return variate_find_method(request->distribution, request->spec.method);
}

static size_t width_of(const recipe *request)
{
    variate_generator *generator = recipe_open(request);
    size_t width = variate_width(generator);

    variate_close(generator);
    return width;
}

static double *draw_for(recipe *request, const int64_t *ids, size_t count)
{
    memcpy(recipe_set_ids(request, count), ids, count * sizeof *ids);
    return recipe_draw(request, count);
}

/* A rank takes the next `count` agents of a shuffled order, on an instruction set of its own. */
static void compare_splits(recipe *request)
{
    if (!method_of(request)->quantile)
        return;
    size_t width = width_of(request), agents = width > 16 ? 40 : AGENTS, order[AGENTS];
    int64_t ids[AGENTS] = {INT64_MIN, INT64_MAX, -1, 0}, owned[AGENTS];
    dice chance = {request->spec.seed.low};

    for (size_t i = 0; i < agents; i++) {
        size_t j = dice_below(&chance, i + 1);
        order[i] = i;
        order[i] = order[j];
        order[j] = i;
        ids[i] = i < 4 ? ids[i] : (int64_t)(dice_bits(&chance) >> i % 64);
    }
    request->spec.engine = (variate_engine)dice_below(&chance, 3);
    double *whole = draw_for(request, ids, agents);
    for (size_t first = 0, count = 1; first < agents; first += count, count = 7 * count + 2) {
        count = least(count, agents - first);
        for (size_t i = 0; i < count; i++)
            owned[i] = ids[order[first + i]];
        request->spec.isa = (variate_isa)(1 + count % variate_isa_best());
        double *part = draw_for(request, owned, count);
        for (size_t i = 0; i < count; i++)
            REQUIRE(!memcmp(part + i * width, whole + order[first + i] * width, 8 * width),
                    "%s: id %jd has another value among %zu", request->text, (intmax_t)owned[i],
                    count);
        free(part);
    }
    free((void *)request->id.values);
    request->id = (variate_argument){.kind = VARIATE_WHOLE, .whole = ids[1]};
    double *alone = recipe_draw(request, 1);
    EXPECT(!memcmp(alone, whole + width, 8 * width), "%s: a single id differs", request->text);
    free(alone);
    free(whole);
}

static void any_order_and_split_give_the_same_values(void **state)
{
    (void)state;
    grid_each_example(compare_splits);
    grid_expand("multivariate-gaussian?method=inverse&cov=0|4|2,1,0;1,2,1;0,1,2", compare_splits);
    grid_expand("brownian?method=bridge&steps=1|2|11|12|13|700", compare_splits);
}

/* Its domain may be narrower than the law's, so an entry that it refuses gets one that it takes. */
static void keep_to_the_quantile(recipe *lists)
{
    size_t entries = spread_entries(lists), good = entries;
    bool *taken = check_calloc(entries, sizeof *taken);

    for (size_t i = 0; i < entries; i++) {
        recipe *single = spread_single(lists, i);
        variate_generator *generator;
        single->spec.method = "direct";
        taken[i] = !variate_open(&single->spec, &generator, NULL);
        good = taken[i] ? i : good;
        variate_close(generator);
        free(single);
    }
    REQUIRE(good < entries, "%s: the quantile takes no entry", lists->text);
    for (const variate_argument *list = lists->arguments;
         list < lists->arguments + lists->spec.argument_count; list++)
        for (size_t i = 0; list->length == entries && i < entries; i++)
            if (!taken[i])
                memcpy((void *)(list->values + i), list->values + good, sizeof(double));
    free(taken);
}

static void compare_with_singles(recipe *lists)
{
    size_t entries = spread_entries(lists);
    dice chance = {7};

    if (!variate_find_method(lists->distribution, "direct"))
        return;
    lists->spec.method = NULL;
    int64_t *ids = recipe_set_ids(lists, entries);
    for (size_t i = 0; i < entries; i++)
        ids[i] = (int64_t)dice_bits(&chance);
    keep_to_the_quantile(lists);
    double *values = recipe_draw(lists, entries);
    for (size_t i = 0; i < entries; i += 1 + entries / 50) {
        recipe *single = spread_single(lists, i);
        single->options.id = &(variate_argument){.kind = VARIATE_WHOLE, .whole = ids[i]};
        single->spec.method = NULL;
        double *value = recipe_draw(single, 1);
        EXPECT(*value == values[i], "%s: %.17g alone, %.17g in a list", single->text, *value,
               values[i]);
        free(value);
        free(single);
    }
    free(values);
}

static void a_parameter_in_a_list_means_what_it_does_alone(void **state)
{
    (void)state;
    spread_each(compare_with_singles);
}

static void expect_method(const char *text, const char *name)
{
    recipe *request = recipe_new("%s", text);
    variate_generator *generator = recipe_open(request);

    EXPECT(!strcmp(variate_method_of(generator)->name, name), "%s has the method %s", text,
           variate_method_of(generator)->name);
    variate_close(generator);
    recipe_free(request);
}

static void the_method_is_the_quantile_with_no_table(void **state)
{
    (void)state;
    expect_method("gaussian?id=1", "inverse");
    expect_method("poisson?lambda=[1,2]&id=[1,2]", "inverse");
    expect_method("poisson?lambda=2&u=0.5", "inverse");
    expect_method("bernoulli?p=0.5&sampling=sobol", "threshold");
    expect_method("bernoulli?p=0.5&id=1&method=threshold", "threshold");
    expect_method("brownian?steps=3&id=1", "bridge");
    expect_method("gaussian?name=a", "box-muller");
}

static void a_given_uniform_stands_for_a_drawn_one(void **state)
{
    recipe *request = recipe_new("uniform?u=[0,0.25,1,0.9999999999999999,1e-300,0.5]");
    const double expected[] = {0x1p-53,     0.25 + 0x1p-53, 1 - 0x1p-53,
                               1 - 0x1p-53, 0x1p-53,        0.5 + 0x1p-53};
    double *values = recipe_draw(request, LENGTH_OF(expected));

    (void)state;
    assert_memory_equal(values, expected, sizeof expected);
    free(values);
    recipe_free(request);
}

static void expect_note(const char *text, const char *part)
{
    recipe *request = recipe_new("%s", text);
    variate_generator *generator = recipe_open(request);
    const char *note = variate_note_at(generator, 0);

    EXPECT(part ? note && strstr(note, part) && !variate_note_at(generator, 1) : !note, "%s: %s",
           text, note ? note : "no note");
    variate_close(generator);
    recipe_free(request);
}

static void a_uniform_that_moves_gets_a_note(void **state)
{
    (void)state;
    expect_note("gaussian?u=[0.5,1e-11,0.99999999999]", NULL);
    expect_note("gaussian?u=[0.5,0,1]", "u[1]=0 was taken as 1.1102e-16");
    expect_note("gaussian?u=1", "u=1 was taken as 1 - 1.1102e-16");
    expect_note("gaussian?u=1e-15", "u=1e-15");
    expect_note("gaussian?u=1e-13", "u=1e-13 was taken as 1.0003e-13");
}

static void names_and_streams_are_unrelated(void **state)
{
    static const char *const others[] = {"name=a", "name=A", "name=ab", "name=a&stream=1",
                                         "name=b"};
    enum { VALUES = 4096 };
    double *values[LENGTH_OF(others) + 1];

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(values); i++) {
        recipe *request = recipe_new("gaussian?seed=1&%s", i ? others[i - 1] : "");
        int64_t *ids = recipe_set_ids(request, VALUES);
        for (int64_t k = 0; k < VALUES; k++)
            ids[k] = k;
        values[i] = recipe_draw(request, VALUES);
        for (size_t j = 0; j < i; j++) {
            double sum = 0;
            for (size_t k = 0; k < VALUES; k++)
                sum += values[i][k] * values[j][k];
            check_p(erfc(fabs(sum) / sqrt(2.0 * VALUES)), "%s and request %zu", request->text, j);
        }
        recipe_free(request);
    }
    for (size_t i = 0; i < LENGTH_OF(values); i++)
        free(values[i]);
}

static void the_reading_ends_with_the_list(void **state)
{
    static const struct {
        const char *text;
        size_t values;
    } cases[] = {
        {"gaussian?id=5", 1},  {"gaussian?id=[5,6,5]", 3},          {"gaussian?u=0.5&mu=[1,2]", 2},
        {"gaussian?id=[]", 0}, {"uniform?id=[]&low=[]&high=-5", 0}, {"poisson?u=[]&lambda=[]", 0}};
    double values[8];

    (void)state;
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        recipe *request = recipe_new("%s", cases[i].text);
        variate_generator *generator = recipe_open(request);
        assert_int_equal(variate_read(generator, values, 8), cases[i].values);
        variate_close(generator);
        recipe_free(request);
    }
}

static void what_cannot_be_served_is_refused(void **state)
{
    (void)state;
    refusal_expect("stable?alpha=1.5&id=1", "id", "needs a quantile, which stable lacks");
    refusal_expect("gaussian?id=1&method=polar", "method", "send method=inverse");
    refusal_expect("gaussian?id=1&sampling=antithetic", "sampling", "not allowed with id");
    refusal_expect("gaussian?id=1&u=0.5", "u", "both given");
    refusal_expect("gaussian?id=[1,2]&mu=[1,2,3]", "id", "id has 2 entries and mu has 3");
    refusal_expect("gaussian?id=1&mu=[1,2,3]", "id", "give an id for each");
    refusal_expect("gaussian?id=[]&mu=[1]", "id", "must agree");
    refusal_expect("gaussian?u=[0.5,1.5]", "u", "u[1]=1.5 is not allowed");
    refusal_expect("gaussian?u=nan", "u", "from 0 to 1");
    refusal_expect("gaussian?u=0.5&name=a", "name", "no use");
    refusal_expect("bernoulli?p=0.5&u=0.5&method=threshold", "method", "fall");
    refusal_expect("brownian?steps=2&u=0.5", "u", "serves rows");
    refusal_expect("gaussian?name=", "name", "0 bytes");
    refusal_expect("gaussian?name=a&sampling=sobol", "name", "first-dimension");
    refusal_expect(
        "gaussian?name=0123456789012345678901234567890123456789012345678901234567890123x", "name",
        "65 bytes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHECKED_TEST(any_order_and_split_give_the_same_values),
        CHECKED_TEST(a_parameter_in_a_list_means_what_it_does_alone),
        CHECKED_TEST(the_method_is_the_quantile_with_no_table),
        cmocka_unit_test(a_given_uniform_stands_for_a_drawn_one),
        CHECKED_TEST(a_uniform_that_moves_gets_a_note),
        CHECKED_TEST(names_and_streams_are_unrelated),
        cmocka_unit_test(the_reading_ends_with_the_list),
        CHECKED_TEST(what_cannot_be_served_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
