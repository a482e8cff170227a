#include "spread.h"

#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "wild.h"

enum { MOST_REQUESTS = 256, MOST_ENTRIES = 400, WILD_TRIES = 150 };

static struct {
    char *key;
    recipe *lists;
} requests[MOST_REQUESTS];

static bool is_list(const variate_argument *argument)
{
    return argument->kind == VARIATE_LIST || argument->kind == VARIATE_INTEGER_LIST;
}

size_t spread_entries(const recipe *lists)
{
    const variate_argument *argument = lists->arguments;

    while (!is_list(argument))
        argument++;
    return argument->length;
}

void spread_set(variate_argument *list, size_t entry, const variate_argument *single)
{
    if (list->kind == VARIATE_LIST)
        ((double *)list->values)[entry] = single->real;
    else
        ((int64_t *)list->integers)[entry] = single->whole;
}

recipe *spread_single(const recipe *lists, size_t entry)
{
    recipe *single = memcpy(check_calloc(1, sizeof *single), lists, sizeof *single);

    single->spec.arguments = single->arguments;
    for (size_t i = 0; i < single->spec.argument_count; i++) {
        variate_argument *argument = &single->arguments[i];
        if (argument->kind == VARIATE_LIST) {
            argument->kind = VARIATE_REAL;
            argument->real = argument->values[entry];
            check_append(single->text, RECIPE_TEXT, " %.17g", argument->real);
        } else if (argument->kind == VARIATE_INTEGER_LIST) {
            argument->kind = VARIATE_WHOLE;
            argument->whole = argument->integers[entry];
            check_append(single->text, RECIPE_TEXT, " %jd", (intmax_t)argument->whole);
        }
    }
    return single;
}

/* The request with empty lists for the arguments in force. */
static recipe *lists_for(const variate_distribution *distribution, const variate_generator *open)
{
    const variate_argument *argument;
    char key[RECIPE_TEXT] = "";
    size_t at = 0;

    check_append(key, sizeof key, "%s?method=each", distribution->name);
    for (size_t i = 0; (argument = variate_argument_at(open, i)); i++) {
        bool per_value = variate_find_parameter(distribution, argument->name)->per_value;
        REQUIRE(per_value || argument->kind == VARIATE_CHOICE, "%s takes no list", argument->name);
        check_append(key, sizeof key, "&%s=%s", argument->name,
                     per_value ? "[]" : argument->choice);
    }
    while (requests[at].key && strcmp(requests[at].key, key) != 0)
        REQUIRE(++at < MOST_REQUESTS - 1, "raise MOST_REQUESTS");
    if (requests[at].key)
        return requests[at].lists;

    recipe *lists = requests[at].lists = recipe_new("%s", key);
    requests[at].key = strdup(key);
    for (size_t i = 0; i < lists->spec.argument_count; i++) {
        if (is_list(&lists->arguments[i])) {
            free((void *)lists->arguments[i].values);
            lists->arguments[i].values = check_calloc(MOST_ENTRIES, sizeof(double));
        }
    }
    return lists;
}

static bool takes_lists(const variate_distribution *distribution)
{
    const variate_parameter *parameter;

    for (size_t i = 0; (parameter = variate_parameter_at(distribution, i)); i++)
        if (parameter->per_value)
            return !distribution->rows;
    return false;
}

/* Adds the point, unless it is refused. */
static void add_point(recipe *request)
{
    variate_generator *open;

    request->spec.method = "each";
    if (!takes_lists(request->distribution) || variate_open(&request->spec, &open, NULL))
        return;
    recipe *lists = lists_for(request->distribution, open);
    for (size_t i = 0; i < lists->spec.argument_count; i++) {
        variate_argument *list = &lists->arguments[i];
        if (is_list(list) && list->length < MOST_ENTRIES)
            spread_set(list, list->length++, variate_argument_at(open, i));
    }
    variate_close(open);
}

static void add_wild_points(const variate_distribution *distribution)
{
    dice chance = {0};

    for (size_t try = 0; try < WILD_TRIES; try++) {
        recipe *request = wild_recipe(distribution, &chance);
        add_point(request);
        recipe_free(request);
    }
}

void spread_each(grid_visitor *visit)
{
    const variate_distribution *distribution;

    grid_each(add_point);
    for (size_t i = 0; (distribution = variate_distribution_at(i)); i++)
        if (takes_lists(distribution) && grid_wants(distribution->name))
            add_wild_points(distribution);
    for (size_t i = 0; requests[i].key; i++) {
        visit(requests[i].lists);
        recipe_free(requests[i].lists);
        free(requests[i].key);
        requests[i].key = NULL;
    }
}
