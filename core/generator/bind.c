#include "generator/bind.h"

#include "generator/lists.h"
#include "simd/simd.h"

static const char *kind_name(variate_kind kind)
{
    static const char *const names[] = {
        "VARIATE_REAL",   "VARIATE_WHOLE",  "VARIATE_LIST",    "VARIATE_WHOLE_LIST",
        "VARIATE_MATRIX", "VARIATE_CHOICE", "VARIATE_FORMULA", "VARIATE_INTEGER_LIST"};
    return names[kind];
}

static bool within(const struct parameter *parameter, double x)
{
    return x >= parameter->low && x <= parameter->high;
}

static variate_status refuse_number(const struct setup *setup, size_t index)
{
    const variate_parameter *about = &setup->law->parameters[index].about;

    return setup_refuse(setup, index, "%s is not allowed: %s must be %s",
                        setup_show(setup, index).text, about->name, about->domain);
}

static inline variate_status check_number(const struct setup *setup, size_t index)
{
    const struct parameter *parameter = &setup->law->parameters[index];

    /* As a double, 2^53 + 1 would pass for 2^53. */
    bool rounded_in = parameter->about.kind == VARIATE_WHOLE && isfinite(parameter->high) &&
                      setup_whole(setup, index) > (int64_t)parameter->high;
    if (within(parameter, setup_number(setup, index)) && !rounded_in)
        return VARIATE_OK;
    return refuse_number(setup, index);
}

static variate_status check_choice(const struct setup *setup, size_t index)
{
    const variate_parameter *about = &setup->law->parameters[index].about;
    variate_argument *argument = &setup->arguments[index];
    const char *sent = argument->choice ? argument->choice : "";

    for (const char *const *choice = about->choices; *choice; choice++) {
        if (variate_same_name(*choice, sent)) {
            argument->choice = *choice;
            return VARIATE_OK;
        }
    }
    return setup_refuse(setup, index, "%s=%.60s is not allowed: %s must be %s", about->name, sent,
                        about->name, about->domain);
}

/* The length of the leading runs that are surely inside the domain; it takes no branch in a run. */
static size_t surely_inside(const struct parameter *parameter, const variate_argument *list)
{
    enum { RUN = 16 };
    const vf low = vf_all(parameter->low), high = vf_all(parameter->high);
    size_t done = 0;

    for (; done + RUN <= list->length; done += RUN) {
        vmask inside = vf_at_most(low, high);
#pragma GCC unroll 8
        for (size_t i = done; i < done + RUN; i += VLANES)
            inside &= vf_at_most(low, vf_load(list->values + i)) &
                      vf_at_most(vf_load(list->values + i), high);
        if (vm_any(vm_not(inside)))
            break;
    }
    return done;
}

/* The first entry that is outside the domain, or the length. */
static size_t first_outside(const struct parameter *parameter, const variate_argument *list)
{
    size_t i = 0;

    if (list->kind == VARIATE_LIST) {
        i = surely_inside(parameter, list);
        while (i < list->length && within(parameter, list->values[i]))
            i++;
        return i;
    }
    uint64_t low = (uint64_t)(isfinite(parameter->low) ? (int64_t)parameter->low : INT64_MIN);
    uint64_t high = (uint64_t)(isfinite(parameter->high) ? (int64_t)parameter->high : INT64_MAX);
#pragma GCC unroll 4
    for (; i < list->length; i++)
        if ((uint64_t)list->integers[i] - low > high - low)
            break;
    return i;
}

static variate_status check_length(const struct setup *setup, size_t index)
{
    const variate_parameter *about = &setup->law->parameters[index].about;
    const variate_argument *argument = &setup->arguments[index];
    bool matrix = argument->kind == VARIATE_MATRIX;

    if (!argument->length && (about->per_value || about->per_row) &&
        lists_may_be_empty(setup->options))
        return VARIATE_OK;
    if (!argument->values || argument->length == 0 || (matrix && argument->columns == 0))
        return setup_refuse(setup, index, "%s is empty; it must be %s", about->name, about->domain);
    if (argument->length > about->max_length)
        return setup_refuse(setup, index, "%s has %zu %s; at most %zu are allowed", about->name,
                            argument->length, matrix ? "rows" : "entries", about->max_length);
    size_t most = about->per_row ? least(LAW_MAX_LENGTH, about->max_length / argument->length)
                                 : about->max_length;
    if (matrix && argument->columns > most)
        return setup_refuse(setup, index, "%s has %zu columns; at most %zu are allowed",
                            about->name, argument->columns, most);
    return VARIATE_OK;
}

variate_status bind_check_list(struct setup *setup, size_t index)
{
    const variate_argument *list = &setup->arguments[index];

    TRY(check_length(setup, index));
    for (size_t first = 0; first < list->length; first += ENTRIES_A_CHECK) {
        variate_argument part = {.kind = list->kind,
                                 .values = list->values + first,
                                 .length = least(list->length - first, ENTRIES_A_CHECK)};
        if (first)
            TRY(setup_go_on(setup));
        size_t bad = first_outside(&setup->law->parameters[index], &part);
        if (bad < part.length) {
            setup->entry = first + bad;
            return refuse_number(setup, index);
        }
    }
    return VARIATE_OK;
}

static variate_status check_entries(const struct setup *setup, size_t index)
{
    const struct parameter *parameter = &setup->law->parameters[index];
    const variate_argument *argument = &setup->arguments[index];
    const char *name = argument->name, *domain = parameter->about.domain;
    bool matrix = argument->kind == VARIATE_MATRIX;
    size_t columns = matrix ? argument->columns : 1;

    TRY(check_length(setup, index));
    for (size_t i = 0; i < argument->length * columns; i++) {
        double x = argument->values[i];
        if (within(parameter, x) && (argument->kind != VARIATE_WHOLE_LIST || x == floor(x)))
            continue;
        if (matrix)
            return setup_refuse(setup, index, "%s[%zu][%zu]=%s is not allowed: %s must be %s", name,
                                i / columns, i % columns, error_number(x).text, name, domain);
        return setup_refuse(setup, index, "%s[%zu]=%s is not allowed: %s must be %s", name, i,
                            error_number(x).text, name, domain);
    }
    return VARIATE_OK;
}

static variate_status check_rows(struct setup *setup, size_t index)
{
    const struct parameter *parameter = &setup->law->parameters[index];
    const variate_argument *matrix = &setup->arguments[index];
    const char *name = matrix->name, *domain = parameter->about.domain;

    TRY(check_length(setup, index));
    for (size_t i = 0, work = 0; i < matrix->length; i++) {
        const double *row = matrix->values + i * matrix->columns;
        bool any = false;

        setup->entry = i;
        for (size_t j = 0; j < matrix->columns; j++) {
            if (!within(parameter, row[j]))
                return setup_refuse(setup, index, "%s[%zu]=%s is not allowed: %s must be %s",
                                    setup_name(setup, index).text, j, error_number(row[j]).text,
                                    name, domain);
            any |= row[j] > 0;
        }
        if (!any)
            return setup_refuse(setup, index,
                                "every entry of %s is 0; at least one must be above 0",
                                setup_name(setup, index).text);
        if ((work += matrix->columns) >= ENTRIES_A_CHECK) {
            TRY(setup_go_on(setup));
            work = 0;
        }
    }
    setup->entry = 0;
    return VARIATE_OK;
}

static variate_status refuse_unknown(const struct setup *setup, const char *name)
{
    const variate_distribution *about = &setup->law->about;

    for (const char *const *other = about->ambiguous; other && *other; other++)
        if (variate_same_name(*other, name))
            return error_set(setup->error, VARIATE_INVALID, *other, "%s is ambiguous: %s", *other,
                             about->ambiguity);
    return error_set(setup->error, VARIATE_INVALID, "", "%s has no parameter \"%.60s\"",
                     about->name, name);
}

static variate_status bind_given(struct setup *setup, const variate_argument *argument)
{
    const char *name = argument->name ? argument->name : "";
    const variate_parameter *about = variate_find_parameter(&setup->law->about, name);
    if (!about)
        return refuse_unknown(setup, name);

    size_t index = (size_t)((const struct parameter *)about - setup->law->parameters);
    if (setup->given[index])
        return setup_refuse(setup, index, "%s was given twice", about->name);
    variate_kind list_kind = about->kind == VARIATE_WHOLE ? VARIATE_INTEGER_LIST : VARIATE_LIST;
    if (argument->kind != about->kind && !(about->per_value && argument->kind == list_kind))
        return setup_refuse(setup, index, "%s needs an argument of kind %s%s%s", about->name,
                            kind_name(about->kind), about->per_value ? " or " : "",
                            about->per_value ? kind_name(list_kind) : "");
    setup->given[index] = true;
    setup->arguments[index] = *argument;
    setup->arguments[index].name = about->name;

    if (setup_is_list(setup, index))
        return setup->deferred ? check_length(setup, index) : bind_check_list(setup, index);
    if (about->per_row)
        return check_rows(setup, index);
    if (about->kind == VARIATE_REAL || about->kind == VARIATE_WHOLE)
        return check_number(setup, index);
    if (about->kind == VARIATE_FORMULA)
        return argument->formula ? VARIATE_OK
                                 : setup_refuse(setup, index, "%s is empty; it must be %s",
                                                about->name, about->domain);
    return about->kind == VARIATE_CHOICE ? check_choice(setup, index) : check_entries(setup, index);
}

static variate_status bind_default(struct setup *setup, size_t index)
{
    const struct parameter *parameter = &setup->law->parameters[index];
    const variate_parameter *about = &parameter->about;
    variate_argument *argument = &setup->arguments[index];

    if (about->required)
        return setup_refuse(setup, index, "%s is missing: it must be %s%s%s", about->name,
                            about->domain, parameter->hint ? "; " : "",
                            parameter->hint ? parameter->hint : "");
    *argument =
        (variate_argument){.name = about->fallback ? about->name : NULL, .kind = about->kind};
    if (about->kind == VARIATE_CHOICE)
        argument->choice = about->choices[0];
    else if (about->kind == VARIATE_WHOLE)
        argument->whole = (int64_t)parameter->fallback;
    else
        argument->real = parameter->fallback;
    return VARIATE_OK;
}

variate_status bind_arguments(struct setup *setup, const variate_argument *arguments, size_t count)
{
    for (size_t i = 0; i < count; i++)
        TRY(bind_given(setup, &arguments[i]));
    size_t i = 0;
    for (; i < LAW_MAX_PARAMETERS && setup->law->parameters[i].about.name; i++)
        if (!setup->given[i])
            TRY(bind_default(setup, i));
    for (; i < LAW_MAX_PARAMETERS; i++)
        setup->arguments[i].name = NULL;
    return VARIATE_OK;
}
