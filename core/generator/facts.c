/* What an open generator tells about itself. */
#include "generator/generator.h"

size_t variate_width(const variate_generator *generator)
{
    return generator->plan.width;
}

size_t variate_row_axis(const variate_generator *generator, size_t axis)
{
    const struct plan *plan = &generator->plan;

    if (plan->last_axis)
        return axis == 0 ? plan->width / plan->last_axis : axis == 1 ? plan->last_axis : 0;
    return axis == 0 && generator->distribution->rows ? plan->width : 0;
}

const variate_method *variate_method_of(const variate_generator *generator)
{
    return generator->method;
}

const char *variate_note_at(const variate_generator *generator, size_t index)
{
    return index < generator->notes.count ? generator->notes.texts[index] : NULL;
}

size_t variate_block_rows(const variate_generator *generator)
{
    return generator->plan.block_rows;
}

double variate_block_cost(const variate_generator *generator)
{
    return generator->plan.block_cost;
}

size_t variate_ready(const variate_generator *generator)
{
    return generator->filled - generator->used;
}

variate_dtype variate_value_type(const variate_generator *generator)
{
    return generator->dtype;
}

const variate_argument *variate_argument_at(const variate_generator *generator, size_t index)
{
    for (size_t i = 0; i < LAW_MAX_PARAMETERS; i++)
        if (generator->arguments[i].name && index-- == 0)
            return &generator->arguments[i];
    return NULL;
}
