#include "law/setup.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>

static const char *name_of(const struct setup *setup, size_t parameter)
{
    return setup->law->parameters[parameter].about.name;
}

double setup_number(const struct setup *setup, size_t parameter)
{
    const variate_argument *argument = &setup->arguments[parameter];
    return argument->kind == VARIATE_WHOLE ? (double)argument->whole : argument->real;
}

struct argument_text setup_show(const struct setup *setup, size_t parameter)
{
    const variate_argument *argument = &setup->arguments[parameter];
    const char *name = name_of(setup, parameter);
    struct argument_text shown;

    if (argument->kind == VARIATE_WHOLE)
        snprintf(shown.text, sizeof shown.text, "%s=%" PRId64, name, argument->whole);
    else if (argument->kind == VARIATE_REAL)
        snprintf(shown.text, sizeof shown.text, "%s=%s", name, error_number(argument->real).text);
    else
        snprintf(shown.text, sizeof shown.text, "%s", name);
    return shown;
}

variate_status setup_refuse(const struct setup *setup, size_t parameter, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_set_list(setup->error, VARIATE_INVALID, name_of(setup, parameter), format, arguments);
    va_end(arguments);
    return VARIATE_INVALID;
}

void setup_note(const struct setup *setup, const char *format, ...)
{
    struct notes *notes = setup->notes;
    va_list arguments;

    assert(notes->count < NOTES_MOST);
    va_start(arguments, format);
    vsnprintf(notes->texts[notes->count++], NOTE_SIZE, format, arguments);
    va_end(arguments);
}

variate_status setup_go_on(const struct setup *setup)
{
    if (cancel_check(setup->cancel))
        return error_set(setup->error, VARIATE_CANCELLED, "", "the caller gave up");
    return VARIATE_OK;
}

variate_status setup_either(struct setup *setup, size_t usual, size_t other)
{
    if (!setup->given[other])
        return VARIATE_OK;
    if (setup->given[usual])
        return setup_refuse(setup, other, "%s and %s were both given; give only one of them",
                            setup_show(setup, usual).text, setup_show(setup, other).text);
    setup->arguments[usual].name = NULL;
    return VARIATE_OK;
}

variate_status setup_ordered(const struct setup *setup, size_t lower, size_t upper, bool may_equal)
{
    const variate_argument *a = &setup->arguments[lower], *b = &setup->arguments[upper];
    bool whole = a->kind == VARIATE_WHOLE;
    bool below = whole ? a->whole < b->whole : a->real < b->real;
    bool equal = whole ? a->whole == b->whole : a->real == b->real;

    if (below || (equal && may_equal))
        return VARIATE_OK;
    return setup_refuse(setup, setup->given[upper] ? upper : lower, "%s must be %s %s",
                        setup_show(setup, lower).text, may_equal ? "at most" : "below",
                        setup_show(setup, upper).text);
}

variate_status setup_largest(const struct setup *setup, size_t parameter, double *largest)
{
    const variate_argument *list = &setup->arguments[parameter];

    *largest = 0;
    for (size_t i = 0; i < list->length; i++)
        *largest = list->values[i] > *largest ? list->values[i] : *largest;
    if (*largest > 0)
        return VARIATE_OK;
    return setup_refuse(setup, parameter, "every entry of %s is 0; at least one must be above 0",
                        list->name);
}

variate_status setup_reach(const struct setup *setup, size_t parameter, double reach)
{
    bool whole = setup->law->about.dtype == VARIATE_I64, single = setup->dtype == VARIATE_F32;
    char others[LAW_MAX_PARAMETERS * (sizeof(struct argument_text) + 8)] = "";
    size_t used = 0;

    if (reach <= (whole ? WHOLE_LIMIT : single ? FLT_MAX : DBL_MAX))
        return VARIATE_OK;
    for (size_t i = 0; i < LAW_MAX_PARAMETERS; i++)
        if (i != parameter && setup->given[i])
            used += (size_t)snprintf(others + used, sizeof others - used, "%s%s",
                                     used ? ", " : " with ", setup_show(setup, i).text);
    return setup_refuse(setup, parameter,
                        "%s%s is not allowed: values could pass %s. The chance of that must be "
                        "below 1e-15",
                        setup_show(setup, parameter).text, others,
                        whole    ? "2^53, the limit for whole numbers"
                        : single ? "3.4e38, the largest f32"
                                 : "1.8e308, the largest f64");
}

variate_status setup_location_scale(struct setup *setup, size_t location, size_t scale,
                                    double reach)
{
    struct plan *plan = setup->plan;

    plan->location = setup_number(setup, location);
    plan->scale = setup_number(setup, scale);
    TRY(setup_reach(setup, location, fabs(plan->location)));
    return setup_reach(setup, scale, fabs(plan->location) + plan->scale * reach);
}

/* The least f32 that is at least x, which may be infinite. */
static double single_at_least(double x)
{
    if (x > FLT_MAX)
        return INFINITY;
    float nearest = x < -FLT_MAX ? -FLT_MAX : (float)x;
    return nearest < x ? nextafterf(nearest, INFINITY) : nearest;
}

variate_status setup_bounds(struct setup *setup, size_t parameter, double low, double high)
{
    struct plan *plan = setup->plan;
    bool single = setup->dtype == VARIATE_F32;

    /* Rounding is monotonic, so a value between two f32 bounds stays between them. */
    plan->low = single ? single_at_least(low) : fmax(low, -DBL_MAX);
    plan->high = single ? -single_at_least(-high) : fmin(high, DBL_MAX);
    if (plan->low <= plan->high)
        return VARIATE_OK;
    return setup_refuse(setup, parameter,
                        "%s is not allowed: the range that it leaves holds no f32; use dtype f64",
                        setup_show(setup, parameter).text);
}

void setup_span(struct setup *setup, double low, double high)
{
    struct plan *plan = setup->plan;

    plan->divisor = isinf(high - low) ? 0.5 : 1;
    plan->location = low * plan->divisor;
    plan->scale = high * plan->divisor - plan->location;
}

void setup_rows(struct setup *setup, size_t width)
{
    struct plan *plan = setup->plan;

    plan->width = plan->uniforms = width;
    plan->block_rows = width < BLOCK_VALUES ? BLOCK_VALUES / width : 1;
    plan->block_cost = USUAL_VALUE_COST * (double)(plan->block_rows * width);
}

void *setup_allocate(struct setup *setup, size_t count)
{
    size_t size = (count + BLOCK_SLACK) * sizeof(double);
    void *memory = arena_allocate(setup->arena, size);
    if (!memory)
        error_set(setup->error, VARIATE_NO_MEMORY, "", "no memory for %zu bytes", size);
    return memory;
}
