#include "model/setup/inputs.h"

#include <inttypes.h>
#include <string.h>

static variate_status refuse_unused(const struct builder *builder, struct piece sent, size_t index)
{
    const struct names *names = &builder->outline.names;
    variate_error *error = builder->setup->error;

    if (index < names->columns)
        return error_set(error, VARIATE_INVALID, sent.start,
                         "%s is a column of the model, so it cannot be an input", sent.start);
    return error_set(error, VARIATE_INVALID, sent.start, "the model has no input \"%.64s\"%s",
                     sent.start, names_nearest(names, names->count, sent).hint);
}

/* The first list sets the model's rows. Gives a list that lasts. */
static variate_status keep_rows(struct builder *builder, const char *name, const void *list,
                                size_t rows, size_t width, const void **kept)
{
    variate_model *model = builder->model;
    uint64_t origin = builder->spec->origin;

    if (rows > LAW_MAX_ENTRIES / width || origin > VARIATE_STREAM_ROWS - rows)
        return error_set(builder->setup->error, VARIATE_INVALID, name,
                         "%s is too long: it may have 2^28 entries, and its rows end by 2^53",
                         name);
    if (model->limit_cause && rows != model->limit - origin)
        return error_set(builder->setup->error, VARIATE_INVALID, name,
                         "%s has %zu rows and an earlier list has %" PRIu64 "; they must agree",
                         name, rows, model->limit - origin);
    model->origin = origin;
    model->limit = origin + rows;
    model->limit_cause = "which are those of its lists";
    *kept = list;
    if (builder->spec->borrow && rows > 1)
        return VARIATE_OK;

    double *copy = setup_allocate(builder->setup, rows * width);
    *kept = copy;
    if (copy && rows)
        memcpy(copy, list, rows * width * sizeof *copy);
    return copy ? VARIATE_OK : VARIATE_NO_MEMORY;
}

static void fill(const variate_model *model, size_t index, double number)
{
    for (size_t i = 0; i < model->stride; i++)
        model_slot(model, index)[i] = number;
}

static bool is_of_kind(const variate_input *input, variate_input_kind kind)
{
    const variate_argument *sent = &input->argument;

    if (sent->kind == VARIATE_REAL)
        return kind == VARIATE_INPUT_NUMBERS;
    if (sent->length && !sent->values)
        return false;
    if (kind == VARIATE_INPUT_NUMBERS || kind == VARIATE_INPUT_LIST)
        return sent->kind == VARIATE_LIST;
    return sent->kind == VARIATE_MATRIX && sent->columns;
}

/* It is how a missing value often comes. */
static variate_status check_numbers(const struct builder *builder, const variate_argument *sent)
{
    size_t width = sent->kind == VARIATE_MATRIX ? sent->columns : 1;
    const double *values = sent->kind == VARIATE_REAL ? &sent->real : sent->values;

    for (size_t i = 0, count = sent->kind == VARIATE_REAL ? 1 : sent->length * width; i < count;
         i++) {
        if (i % ENTRIES_A_CHECK == ENTRIES_A_CHECK - 1)
            TRY(setup_go_on(builder->setup));
        if (isnan(values[i]))
            return error_set(builder->setup->error, VARIATE_INVALID, sent->name,
                             "%s has nan in its %s %zu, which is no number", sent->name,
                             sent->kind == VARIATE_MATRIX ? "row" : "entry", i / width);
    }
    return VARIATE_OK;
}

static variate_status bind_input(struct builder *builder, const variate_input *input)
{
    static const char *const kinds[] = {"a number, or a list with one for each row", "a list",
                                        "a matrix with a row for each row",
                                        "a matrix of correlations"};
    const struct names *names = &builder->outline.names;
    const variate_argument *sent = &input->argument;
    char *text = (char *)(sent->name ? sent->name : "");
    const struct piece name = {text, text + strlen(text)};
    size_t index = names_find(names, name);

    if (index < names->columns || index == names->count)
        return refuse_unused(builder, name, index);
    if (builder->inputs[index])
        return error_set(builder->setup->error, VARIATE_INVALID, text, "%s was given twice", text);
    builder->inputs[index] = input;

    variate_input_kind kind = names->each[index].use;
    if (!is_of_kind(input, kind))
        return REFUSE(builder, names->each[index].at, "the input %s must be %s", text, kinds[kind]);
    TRY(check_numbers(builder, sent));
    if (sent->kind == VARIATE_REAL)
        fill(builder->model, index, sent->real);
    else if (kind == VARIATE_INPUT_NUMBERS || kind == VARIATE_INPUT_ROWS)
        return keep_rows(builder, text, sent->values, sent->length,
                         kind == VARIATE_INPUT_ROWS ? sent->columns : 1,
                         (const void **)&builder->model->lists[index]);
    return VARIATE_OK;
}

static variate_status bind_ids(struct builder *builder, const variate_argument *id)
{
    const void **kept = (const void **)&builder->model->ids;

    if (builder->spec->sampling != VARIATE_RANDOM)
        return error_set(builder->setup->error, VARIATE_INVALID, "sampling",
                         "id needs sampling=random, since sampling=%s goes by position",
                         variate_sampling_name(builder->spec->sampling));
    if (id->kind == VARIATE_WHOLE)
        return keep_rows(builder, "id", &id->whole, 1, 1, kept);
    if (id->kind == VARIATE_INTEGER_LIST && (id->integers || !id->length))
        return keep_rows(builder, "id", id->integers, id->length, 1, kept);
    return error_set(builder->setup->error, VARIATE_INVALID, "id",
                     "id needs an argument of kind VARIATE_WHOLE or VARIATE_INTEGER_LIST");
}

variate_status inputs_bind(struct builder *builder)
{
    const variate_model_spec *spec = builder->spec;
    const struct names *names = &builder->outline.names;

    for (size_t i = names->columns; i < names->count; i++)
        if (variate_same_name(names->each[i].text, "inf"))
            fill(builder->model, i, INFINITY);
    for (size_t i = 0; i < spec->input_count; i++)
        TRY(bind_input(builder, &spec->inputs[i]));
    return spec->id ? bind_ids(builder, spec->id) : VARIATE_OK;
}

variate_status inputs_find(struct builder *builder, struct piece name, const variate_input **input)
{
    const struct names *names = &builder->outline.names;
    size_t index = names_find(names, name);
    struct nearest search = {.sent = name};

    *input = index < names->count ? builder->inputs[index] : NULL;
    if (*input)
        return VARIATE_OK;
    for (size_t i = 0; i < names->count; i++)
        if (i < names->columns || builder->inputs[i])
            nearest_offer(&search, names->each[i].text, names->each[i].text);
    nearest_offer(&search, "pi", "pi");
    nearest_offer(&search, "e", "e");
    return REFUSE(builder, name.start,
                  "%.*s is not defined%s: it is no earlier column, and no input of that name was "
                  "sent",
                  (int)least(piece_length(name), MODEL_NAME_BYTES), name.start, search.hint);
}
