#include "parse/argument.h"

#include <string.h>

#include "parse/common.h"

static bool within_limit(const variate_parameter *parameter, uint64_t count, const char *things,
                         problem *why)
{
    return count <= parameter->max_length ||
           problem_set(why, 400, parameter->name, "%s has too many %s; the most is %zu",
                       parameter->name, things, parameter->max_length);
}

static bool refuse_shape(const variate_parameter *parameter, const shape *sent, problem *why)
{
    return problem_set(why, 400, parameter->name, "%s has the shape %s, but it must be %s",
                       parameter->name, shape_show(sent).text, parameter->domain);
}

bool argument_fits(const variate_parameter *parameter, const shape *sent, problem *why)
{
    uint64_t entries = shape_product(sent, 0);
    if (!entries && !parameter->per_value && !(parameter->per_row && !sent->lengths[0]))
        return problem_set(why, 400, parameter->name, "%s has no entries; it must be %s",
                           parameter->name, parameter->domain);
    if (parameter->kind == VARIATE_MATRIX)
        return sent->axes == 1 || sent->axes == 2
                   ? within_limit(parameter, sent->lengths[0], "rows", why) &&
                         within_limit(parameter, shape_product(sent, 1), "columns", why)
                   : refuse_shape(parameter, sent, why);
    if (parameter->kind == VARIATE_LIST || parameter->kind == VARIATE_WHOLE_LIST)
        return shape_is_flat(sent) ? within_limit(parameter, entries, "entries", why)
                                   : refuse_shape(parameter, sent, why);
    return (parameter->per_value && sent->axes >= 1 && sent->axes <= VARIATE_MAX_AXES) ||
           refuse_shape(parameter, sent, why);
}

variate_argument argument_of_array(const variate_parameter *parameter, const array *entries)
{
    variate_argument argument = {.name = parameter->name,
                                 .kind = parameter->kind,
                                 .values = entries->reals,
                                 .length = shape_product(&entries->shape, 0)};
    if (parameter->per_value)
        argument.kind = entries->exact ? VARIATE_INTEGER_LIST : VARIATE_LIST;
    if (parameter->kind == VARIATE_MATRIX) {
        bool one_row = parameter->per_row && entries->shape.axes == 1;
        argument.columns = one_row ? argument.length : shape_product(&entries->shape, 1);
        argument.length = one_row ? argument.length > 0 : entries->shape.lengths[0];
    }
    return argument;
}

size_t argument_entries(const variate_argument *argument)
{
    if (!argument->values)
        return 0;
    return argument->length * (argument->kind == VARIATE_MATRIX ? argument->columns : 1);
}

bool argument_is_per_value(const variate_distribution *law, const variate_argument *argument)
{
    return argument->values && common_find_parameter(law, argument->name)->per_value;
}

bool argument_is_per_row(const variate_distribution *law, const variate_argument *argument)
{
    return argument->kind == VARIATE_MATRIX && variate_find_parameter(law, argument->name)->per_row;
}

bool argument_equal(const variate_argument *a, const variate_argument *b)
{
    if (a->kind != b->kind || a->real != b->real || a->whole != b->whole ||
        a->length != b->length || a->columns != b->columns)
        return false;
    if (a->choice)
        return strcmp(a->choice, b->choice) == 0;
    for (size_t i = 0; i < argument_entries(a); i++)
        if (a->kind == VARIATE_INTEGER_LIST ? a->integers[i] != b->integers[i]
                                            : a->values[i] != b->values[i])
            return false;
    return true;
}
