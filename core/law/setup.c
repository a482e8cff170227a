#include "law/setup.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "math/single.h"

static const char *name_of(const struct setup *setup, size_t parameter)
{
    return setup->law->parameters[parameter].about.name;
}

/* Whether the caller gave a shape, and it is that of `length` entries. */
static bool has_shape(const variate_options *options, size_t length)
{
    size_t product = 1;

    for (size_t axis = 0; axis < least(options->axes, VARIATE_MAX_AXES); axis++)
        if (__builtin_mul_overflow(product, options->shape[axis], &product))
            return false;
    return options->axes >= 1 && options->axes <= VARIATE_MAX_AXES && product == length;
}

struct argument_text setup_entry_name(const struct setup *setup, const char *list, size_t length)
{
    bool shaped = has_shape(setup->options, length);
    size_t axes = !length ? 0 : shaped ? setup->options->axes : 1, step = length;
    const size_t *shape = shaped ? setup->options->shape : &length;
    struct argument_text name;
    size_t used = (size_t)snprintf(name.text, sizeof name.text, "%s", list);

    for (size_t axis = 0; axis < axes; axis++) {
        step /= shape[axis];
        used += (size_t)snprintf(name.text + used, sizeof name.text - used, "[%zu]",
                                 setup->entry / step % shape[axis]);
    }
    return name;
}

struct argument_text setup_name(const struct setup *setup, size_t parameter)
{
    bool listed =
        setup_is_list(setup, parameter) || setup->law->parameters[parameter].about.per_row;

    return setup_entry_name(setup, name_of(setup, parameter),
                            listed ? setup->arguments[parameter].length : 0);
}

struct argument_text setup_show(const struct setup *setup, size_t parameter)
{
    struct argument_text shown = setup_name(setup, parameter);
    size_t used = strlen(shown.text), room = sizeof shown.text - used;

    if (setup_is_whole(setup, parameter))
        snprintf(shown.text + used, room, "=%" PRId64, setup_whole(setup, parameter));
    else if (setup->law->parameters[parameter].about.kind == VARIATE_REAL)
        snprintf(shown.text + used, room, "=%s", error_number(setup_number(setup, parameter)).text);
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

    assert(notes->count < LAW_MAX_NOTES);
    va_start(arguments, format);
    error_print_list(notes->texts[notes->count++], NOTE_SIZE, format, arguments);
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
    double a = setup_number(setup, lower), b = setup_number(setup, upper);
    bool whole = setup_is_whole(setup, lower);
    bool below = whole ? setup_whole(setup, lower) < setup_whole(setup, upper) : a < b;
    bool equal = whole ? setup_whole(setup, lower) == setup_whole(setup, upper) : a == b;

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

    if (reach <= setup->largest)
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

variate_status setup_bounds(struct setup *setup, size_t parameter, double low, double high)
{
    struct plan *plan = setup->plan;
    bool single = setup->dtype == VARIATE_F32;

    /* Rounding is monotonic, so a value between two f32 bounds stays between them. */
    plan->low = single ? vf_single_at_least(vf_all(low))[0] : fmax(low, -DBL_MAX);
    plan->high = single ? -vf_single_at_least(vf_all(-high))[0] : fmin(high, DBL_MAX);
    return plan->low <= plan->high ? VARIATE_OK : setup_refuse_range(setup, parameter);
}

variate_status setup_refuse_range(const struct setup *setup, size_t parameter)
{
    return setup_refuse(setup, parameter,
                        "%s is not allowed: the range that it leaves holds no f32; use dtype f64",
                        setup_show(setup, parameter).text);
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
