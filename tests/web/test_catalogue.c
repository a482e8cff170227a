/* The body of /distributions. */
#include <jansson.h>
#include <stdlib.h>

#include "support/expect.h"
#include "web/catalogue.h"

static json_t *catalogue(void)
{
    char *text = catalogue_json();
    json_t *all = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
    free(text);
    assert_non_null(all);
    return all;
}

static const char *member(const json_t *object, const char *name)
{
    return json_string_value(json_object_get(object, name));
}

static void it_lists_every_law_with_its_parameters(void **state)
{
    (void)state;
    json_t *all = catalogue(), *entry, *parameter;
    size_t i, j;
    json_array_foreach(json_object_get(all, "distributions"), i, entry)
    {
        const variate_distribution *law = variate_distribution_at(i);
        assert_string_equal(member(entry, "name"), law->name);
        assert_null(variate_method_at(law, json_array_size(json_object_get(entry, "methods"))));
        json_array_foreach(json_object_get(entry, "parameters"), j, parameter)
            assert_string_equal(member(parameter, "domain"), variate_parameter_at(law, j)->domain);
        assert_null(variate_parameter_at(law, j));
    }
    assert_null(variate_distribution_at(i));
    json_decref(all);
}

static void the_gaussian_shows_aliases_defaults_and_dtypes(void **state)
{
    (void)state;
    json_t *all = catalogue();
    const char *name, *alias, *own, *other, *sigma, *kind, *fallback, *common;
    assert_int_equal(json_unpack(all,
                                 "{s:[{s:s, s:[s], s:[ss!], s:[{}, {s:s, s:s, s:s}]}], s:[{s:s}]}",
                                 "distributions", "name", &name, "aliases", &alias, "dtypes", &own,
                                 &other, "parameters", "name", &sigma, "kind", &kind, "default",
                                 &fallback, "common_parameters", "name", &common),
                     0);
    const char *found[] = {name, alias, own, other, sigma, kind, fallback, common};
    const char *expected[] = {"gaussian", "normal", "f64", "f32", "sigma", "real", "1", "n"};
    for (size_t i = 0; i < COUNT_OF(found); i++)
        assert_string_equal(found[i], expected[i]);
    json_decref(all);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_lists_every_law_with_its_parameters),
        cmocka_unit_test(the_gaussian_shows_aliases_defaults_and_dtypes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
