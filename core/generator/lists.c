#include "generator/lists.h"

#include <string.h>

static variate_status choose_each(struct setup *setup, size_t list, bool method_named)
{
    const struct law *law = setup->law;
    const variate_method *method = &law->methods[setup->method];
    const variate_method *each = variate_find_method(&law->about, "each");

    if (!each)
        each = variate_find_method(&law->about, "inverse");
    if (method->each)
        return VARIATE_OK;
    if (method_named || !each)
        return error_set(setup->error, VARIATE_INVALID, "method",
                         "%s is a list, but method=%s needs the same parameters for all values; "
                         "use method=%s",
                         setup->arguments[list].name, method->name,
                         variate_find_method(&law->about, "each") ? "each" : "inverse");
    setup->method = (size_t)(each - law->methods);
    return VARIATE_OK;
}

/* Whether the operand holds doubles that are made from whole numbers. */
static bool is_converted(const struct parameter *parameter)
{
    return parameter->about.kind == VARIATE_WHOLE && parameter->high <= WHOLE_LIMIT;
}

static inline void keep_single(struct operands *operands, size_t index, double number)
{
    struct operand_source *source = &operands->sources[index];

#pragma GCC unroll 8
    for (size_t i = 0; i < WIDEST_VECTOR; i++)
        source->single[i] = number;
    source->list = NULL;
    operands->of[index] = (struct operand){source->single, 0};
}

static void bind_single(struct setup *setup, size_t index)
{
    const struct parameter *parameter = &setup->law->parameters[index];
    double number = setup_number(setup, index);

    if (parameter->about.kind == VARIATE_WHOLE && !is_converted(parameter))
        memcpy(&number, &setup->arguments[index].whole, sizeof number);
    keep_single(setup->operands, index, number);
}

static variate_status copy_list(const struct setup *setup, const double *list, size_t count,
                                double *copy)
{
    for (size_t first = 0; first < count; first += ENTRIES_A_CHECK) {
        if (first)
            TRY(setup_go_on(setup));
        memcpy(copy + first, list + first, least(count - first, ENTRIES_A_CHECK) * sizeof *copy);
    }
    return VARIATE_OK;
}

static variate_status bind_rows(struct setup *setup, size_t index)
{
    const variate_argument *matrix = &setup->arguments[index];
    size_t count = matrix->length * matrix->columns;

    bind_single(setup, index);
    setup->operands->rows = matrix->values;
    setup->operands->columns = matrix->columns;
    if (setup->options->borrow)
        return VARIATE_OK;
    double *copy = setup_allocate(setup, count);
    setup->operands->rows = copy;
    return copy ? copy_list(setup, matrix->values, count, copy) : VARIATE_NO_MEMORY;
}

static variate_status keep_list(struct setup *setup, const variate_argument *argument,
                                struct operands *operands, size_t index)
{
    struct operand_source *source = &operands->sources[index];
    bool borrow = setup->options->borrow;

    source->room = setup_allocate(setup, BLOCK_VALUES + (borrow ? 0 : argument->length));
    if (!source->room)
        return VARIATE_NO_MEMORY;
    double *copy = source->room + BLOCK_VALUES + BLOCK_SLACK;
    if (!borrow)
        TRY(copy_list(setup, argument->values, argument->length, copy));
    source->list = borrow ? argument->values : copy;
    operands->of[index].mask = SIZE_MAX;
    return VARIATE_OK;
}

static variate_status bind_list(struct setup *setup, size_t index)
{
    setup->operands->sources[index].to_double = is_converted(&setup->law->parameters[index]);
    return keep_list(setup, &setup->arguments[index], setup->operands, index);
}

variate_status lists_bind_extra(struct setup *setup, const variate_argument *argument,
                                struct operands *operands, size_t index)
{
    double number = argument->real;

    if (lists_is_list(argument)) {
        operands->sources[index].to_double = false;
        return keep_list(setup, argument, operands, index);
    }
    if (argument->kind == VARIATE_WHOLE)
        memcpy(&number, &argument->whole, sizeof number);
    keep_single(operands, index, number);
    return VARIATE_OK;
}

static bool has_rows(const struct setup *setup, size_t index)
{
    return setup->given[index] && setup->law->parameters[index].about.per_row;
}

const variate_argument *lists_first(const struct setup *setup)
{
    for (size_t i = 0; i < OPERANDS_MOST; i++)
        if (has_rows(setup, i) || setup_is_list(setup, i))
            return &setup->arguments[i];
    return NULL;
}

variate_status lists_bind(struct setup *setup, bool method_named)
{
    struct operands *operands = setup->operands;
    const variate_argument *first = NULL;

    operands->rows = NULL;
    operands->first = operands->columns = 0;
    size_t i = 0;
    for (; i < OPERANDS_MOST && setup->law->parameters[i].about.name; i++) {
        const variate_argument *argument = &setup->arguments[i];
        bool rows = has_rows(setup, i);
        if (!rows && !setup_is_list(setup, i)) {
            bind_single(setup, i);
            continue;
        }
        first = first ? first : argument;
        if (argument->length != first->length)
            return setup_refuse(setup, i, "%s has %zu entries and %s has %zu; they must agree",
                                argument->name, argument->length, first->name, first->length);
        TRY(choose_each(setup, i, method_named));
        TRY(rows ? bind_rows(setup, i) : bind_list(setup, i));
    }
    for (; i < OPERANDS_MOST; i++) {
        static const double unused[WIDEST_VECTOR];
        operands->of[i] = (struct operand){unused, 0};
        operands->sources[i].list = NULL;
    }
    operands->entries = first ? first->length : 0;
    operands->origin = setup->options->origin;
    operands->each = setup->law->methods[setup->method].each;
    return VARIATE_OK;
}
