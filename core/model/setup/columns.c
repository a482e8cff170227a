/* A `~` column is a generator of given uniforms, whose lists the model fills for each block. */
#include "model/setup/columns.h"

#include <string.h>

#include "model/rows/block.h"
#include "model/setup/expression.h"
#include "model/setup/inputs.h"

enum { MOST_ROW_WEIGHTS = 4096 };

struct call {
    struct builder *builder;
    const struct statement *statement;
    struct column *column;
    variate_argument arguments[STATEMENT_MAX_SETTINGS], at_least, at_most;
    size_t count;
    variate_options options;
    bool names; /* A parameter names a column or an input. */
};

static variate_status read_number(struct call *call, const struct setting *setting,
                                  variate_argument *argument)
{
    struct builder *builder = call->builder;
    const variate_parameter *about = setting->parameter;
    struct column *column = call->column;
    struct expression value = {0};

    if (about->per_value)
        TRY(expression_read(builder, setting->value, column, false, &value));
    else
        TRY(expression_number(builder, setting->value, about->name, &value.number));
    call->names |= value.names;
    if (value.by_row) {
        double *list = builder->feed_lists + column->feed_count * builder->model->stride;
        column->feeds[column->feed_count++] = (struct feed){value.program, about, list};
        argument->kind = about->kind == VARIATE_WHOLE ? VARIATE_INTEGER_LIST : VARIATE_LIST;
        argument->values = list;
        argument->length = builder->model->stride;
    } else if (about->kind == VARIATE_REAL) {
        argument->real = value.number;
    } else if (block_is_whole(value.number)) {
        argument->whole = (int64_t)value.number;
    } else {
        return REFUSE(builder, setting->at, NOT_WHOLE, about->name,
                      error_number(value.number).text);
    }
    return VARIATE_OK;
}

/* The parameter with a row for each value that can stand for a list, or NULL. */
static const variate_parameter *rows_for(const variate_distribution *law,
                                         const variate_parameter *list)
{
    bool weighs = list->per_row || !strcmp(list->name, "weights");
    return weighs ? variate_find_parameter(law, "row-weights") : NULL;
}

static variate_status start_weights(struct call *call, const struct setting *setting, size_t width,
                                    variate_argument *argument)
{
    struct weights *weights = &call->column->weights;
    size_t rows = call->builder->model->stride;

    if (width > MOST_ROW_WEIGHTS)
        return REFUSE(call->builder, setting->at,
                      "weights that differ from row to row may have at most %d entries",
                      MOST_ROW_WEIGHTS);
    weights->width = width;
    weights->rows = setup_allocate(call->builder->setup, rows * width);
    if (!weights->rows)
        return VARIATE_NO_MEMORY;
    for (size_t i = 0; i < rows * width; i++)
        weights->rows[i] = 1; /* Opening checks them. */
    *argument = (variate_argument){.name = rows_for(call->statement->law, setting->parameter)->name,
                                   .kind = VARIATE_MATRIX,
                                   .values = weights->rows,
                                   .length = rows,
                                   .columns = width};
    return VARIATE_OK;
}

static variate_status read_input(struct call *call, const struct setting *setting,
                                 variate_argument *argument)
{
    struct builder *builder = call->builder;
    const variate_input *input;

    TRY(inputs_find(builder, setting->value, &input));
    builder_echo(builder, "%.*s", PIECE(setting->value));
    call->names = true;
    argument->values = input->argument.values;
    argument->length = input->argument.length;
    if (!setting->parameter->per_row)
        return VARIATE_OK;
    call->column->weights.input =
        builder->model->lists[names_find(&builder->outline.names, setting->value)];
    return start_weights(call, setting, input->argument.columns, argument);
}

/* Fills either `numbers` or `programs`. For numbers it stops with *by_row at one that is none. */
static variate_status read_entries(struct call *call, const struct setting *setting,
                                   double *numbers, const struct formula_program **programs,
                                   bool *by_row)
{
    struct builder *builder = call->builder;
    struct piece rest = setting->value;

    for (size_t i = 0; piece_length(rest); i++, piece_take(&rest, ',')) {
        struct piece text = piece_until(&rest, ',');
        struct expression entry = {0};

        if (i % 1024 == 1023)
            TRY(setup_go_on(builder->setup));
        builder_echo(builder, i ? ", " : "[");
        if (programs || rows_for(call->statement->law, setting->parameter))
            TRY(expression_read(builder, text, call->column, programs, &entry));
        else
            TRY(expression_number(builder, text, setting->parameter->name, &entry.number));
        call->names |= entry.names;
        if (programs)
            programs[i] = entry.program;
        else if ((*by_row = entry.by_row))
            return VARIATE_OK;
        else
            numbers[i] = entry.number;
    }
    builder_echo(builder, "]");
    return VARIATE_OK;
}

static variate_status read_list(struct call *call, const struct setting *setting,
                                variate_argument *argument)
{
    struct builder *builder = call->builder;
    size_t count = 0, echoed = builder->echoed;
    bool by_row = setting->parameter->per_row;

    for (struct piece rest = setting->value; piece_length(rest); piece_take(&rest, ','), count++)
        piece_until(&rest, ',');
    void *entries = setup_allocate(builder->setup, count);
    if (!entries)
        return VARIATE_NO_MEMORY;
    argument->values = entries;
    argument->length = count;
    if (!by_row)
        TRY(read_entries(call, setting, entries, NULL, &by_row));
    if (!by_row)
        return VARIATE_OK;
    builder->echoed = echoed;
    call->column->weights.programs = entries;
    TRY(start_weights(call, setting, count, argument));
    return read_entries(call, setting, NULL, entries, &by_row);
}

/* The law reads the text where it lies. Nothing needs the closing quote any more. */
static void read_quoted(struct call *call, const struct setting *setting,
                        variate_argument *argument)
{
    *setting->value.end = '\0';
    argument->choice = setting->value.start;
    builder_echo(call->builder, "\"%s\"", argument->choice);
}

static variate_status read_setting(struct call *call, const struct setting *setting)
{
    const variate_parameter *about = setting->parameter;
    variate_argument *argument = &call->arguments[call->count];

    if (about == &statement_at_least)
        call->options.at_least = argument = &call->at_least;
    else if (about == &statement_at_most)
        call->options.at_most = argument = &call->at_most;
    else
        call->count++;
    *argument = (variate_argument){.name = about->name, .kind = about->kind};
    for (const char *c = about->name; *c; c++)
        builder_echo(call->builder, "%c", *c == '-' ? '_' : *c);
    builder_echo(call->builder, "=");

    if (setting->form == FORM_QUOTED) {
        read_quoted(call, setting, argument);
        return VARIATE_OK;
    }
    if (setting->form == FORM_FORMULA)
        return read_number(call, setting, argument);
    return (setting->form == FORM_LIST ? read_list : read_input)(call, setting, argument);
}

static variate_status refuse_law(const struct call *call, variate_status status,
                                 const variate_error *error)
{
    const struct statement *statement = call->statement;
    const char *at = statement->law_at;

    if (status != VARIATE_INVALID)
        return error_set(call->builder->setup->error, status, "", "%s", error->message);
    for (size_t i = 0; i < statement->setting_count; i++)
        if (!strcmp(statement->settings[i].parameter->name, error->parameter))
            at = statement->settings[i].at;
    return REFUSE(call->builder, at, "%s", error->message);
}

static variate_status open_law(const struct call *call)
{
    struct builder *builder = call->builder;
    variate_model *model = builder->model;
    struct column *column = call->column;
    bool plain = !call->names && !call->options.at_least && !call->options.at_most;
    const variate_spec spec = {.distribution = call->statement->law->name,
                               .method = plain ? "inverse" : NULL,
                               .arguments = call->arguments,
                               .argument_count = call->count};
    variate_error error;
    const char *note;

    model->most_askings = model->askings + builder->spare_askings;
    variate_status status =
        builder_open(builder, spec, call->options, model->uniforms, &column->law, &error);
    builder->spare_askings = model->most_askings - model->askings;
    model->most_askings = UINT64_MAX;
    if (!builder->spare_askings)
        return REFUSE(builder, call->statement->at,
                      "setting the model up takes too much work by here: it has too many different "
                      "laws that are hard to make a table of");
    if (status != VARIATE_OK)
        return refuse_law(call, status, &error);
    for (size_t i = 0; (note = variate_note_at(column->law, i)); i++)
        builder_note(builder, false, "In line %zu: %s", column->place.line, note);
    /* The law itself would say so of a small range, but sees none before the rows are made. */
    if (column->feed_count && column->law->extras->bounds &&
        variate_method_of(column->law)->tabulated)
        builder_note(
            builder, false,
            "In line %zu: the quantile is a table of the whole law, so a row's bounded CDF "
            "is sure only to 1e-10 over its range's chance, and at worst to 1e-4",
            column->place.line);
    return VARIATE_OK;
}

/* Columns of one law, such as a portfolio's loans, share its table. */
static variate_generator *find_twin(const struct call *call, const char *echo)
{
    size_t length = strlen(echo);

    if (call->column->feed_count || call->column->weights.width)
        return NULL;
    for (const struct column *twin = call->builder->model->columns; twin < call->column; twin++)
        if (twin->echo && !strncmp(twin->echo, echo, length) && twin->echo[length] == '\n')
            return twin->law;
    return NULL;
}

static variate_status prepare_law(struct builder *builder, const struct statement *statement,
                                  struct column *column)
{
    struct call call = {builder, statement, column, .count = 0};

    builder_echo(builder, "%s ~ ", column->about.name);
    const char *echo = builder->model->text + builder->echoed;
    builder_echo(builder, "%s(", statement->law->name);
    for (size_t i = 0; i < statement->setting_count; i++) {
        builder_echo(builder, "%s", i ? ", " : "");
        TRY(read_setting(&call, &statement->settings[i]));
    }
    builder_echo(builder, ")");

    column->law = find_twin(&call, echo);
    if (!column->law) {
        column->echo = echo;
        TRY(open_law(&call));
    }
    column->about.distribution = statement->law;
    column->about.method = variate_method_of(column->law);
    column->about.dtype = statement->law->dtype;
    builder->model->may_fail |= column->feed_count || column->weights.width;
    return VARIATE_OK;
}

static variate_status prepare_formula(struct builder *builder, const struct statement *statement,
                                      struct column *column)
{
    struct expression value;

    builder_echo(builder, "%s = ", column->about.name);
    TRY(expression_read(builder, statement->value, column, true, &value));
    column->program = value.program;
    builder->model->may_fail |= value.by_row;
    if (value.by_row || isfinite(value.number))
        return VARIATE_OK;
    return REFUSE(builder, statement->value.start, "this gives %s, which is no finite number",
                  error_number(value.number).text);
}

variate_status columns_prepare(struct builder *builder, const struct statement *statement,
                               size_t index)
{
    struct column *column = &builder->model->columns[index];

    column->place = source_place(&builder->outline.source, statement->at);
    column->about = (variate_column){.name = builder->outline.names.each[index].text,
                                     .dtype = VARIATE_F64,
                                     .line = column->place.line};
    return statement->kind == STATEMENT_LAW ? prepare_law(builder, statement, column)
                                            : prepare_formula(builder, statement, column);
}

double columns_cost(const struct column *column)
{
    if (!column->law)
        return 1 + formula_cost(column->program);

    double cost =
        variate_block_cost(column->law) / BLOCK_VALUES + 3 * (double)column->weights.width;
    for (size_t i = 0; i < column->feed_count; i++)
        cost += 1 + formula_cost(column->feeds[i].program);
    if (column->feed_count && column->law->extras->bounds) /* Each row's range must be found. */
        cost += column->about.method->tabulated ? 2000 : 200;
    for (size_t j = 0; j < column->weights.width && column->weights.programs; j++)
        cost += formula_cost(column->weights.programs[j]);
    return cost;
}
