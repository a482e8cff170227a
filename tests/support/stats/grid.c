#include "grid.h"

#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "support/lines.h"

bool grid_wants(const char *distribution)
{
    const char *wanted = getenv("TEST_LAW");

    return !wanted || variate_same_name(wanted, distribution);
}

static void visit_and_free(recipe *request, grid_visitor *visit)
{
    if (grid_wants(request->distribution->name))
        visit(request);
    recipe_free(request);
}

/* Writes combination `number`, whose digits choose the alternatives. False past the last. */
static bool spell(const char *pattern, size_t number, char *text)
{
    text[0] = '\0';
    while (*pattern) {
        size_t name = strcspn(pattern, "="), count = 1;

        name += pattern[name] == '=';
        const char *choice = pattern + name, *end = choice + strcspn(choice, "&");

        for (const char *c = choice; c < end; c++)
            count += *c == '|';
        for (size_t skip = number % count; skip > 0; skip--)
            choice += strcspn(choice, "|") + 1;
        check_append(text, RECIPE_TEXT, "%.*s%.*s", (int)name, pattern, (int)strcspn(choice, "|&"),
                     choice);
        number /= count;
        pattern = end;
    }
    return number == 0;
}

void grid_expand(const char *pattern, grid_visitor *visit)
{
    char text[RECIPE_TEXT];

    for (size_t number = 0; spell(pattern, number, text); number++)
        visit_and_free(recipe_new("%s", text), visit);
}

static void expand_line(char *line, void *visit)
{
    line[strcspn(line, " #")] = '\0';
    if (line[0])
        grid_expand(line, *(grid_visitor **)visit);
}

void grid_each(grid_visitor *visit)
{
    lines_each("tests/laws/grid/*.txt", expand_line, &visit);
}

void grid_each_example(grid_visitor *visit)
{
    const variate_distribution *distribution;
    const variate_method *method;

    for (size_t i = 0; (distribution = variate_distribution_at(i)); i++)
        for (size_t j = 0; (method = variate_method_at(distribution, j)); j++)
            visit_and_free(recipe_example(distribution, method), visit);
}
