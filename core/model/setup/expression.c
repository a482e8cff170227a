#include "model/setup/expression.h"

#include <string.h>

#include "formula/evaluate.h"
#include "formula/gates.h"
#include "formula/parse.h"
#include "formula/token.h"
#include "model/setup/inputs.h"
#include "model/text/characters.h"

struct host {
    struct formula_host calls;
    struct builder *builder;
    struct column *column;
    struct expression *expression;
};

static void add_cause(struct column *column, size_t index)
{
    for (size_t i = 0; i < column->cause_count; i++)
        if (column->causes[i] == index)
            return;
    if (column->cause_count < COLUMN_CAUSES)
        column->causes[column->cause_count++] = index;
}

/* Some laws have a function's name, and only a named parameter tells them apart. */
static variate_status check_call(struct builder *builder, const char *at)
{
    char word[MODEL_NAME_BYTES + 1] = "";
    size_t length = character_name(at);
    const char *open = at + length + strspn(at + length, " ");

    if (!length || length > MODEL_NAME_BYTES || *open != '(' ||
        !variate_find_distribution(memcpy(word, at, length)))
        return VARIATE_OK;
    const char *after = open + 1 + strspn(open + 1, " ");
    after += character_name(after);
    after += strspn(after, " ");
    if (token_read(at).kind == TOKEN_FUNCTION && (*after != '=' || after[1] == '='))
        return VARIATE_OK;
    return REFUSE(builder, at,
                  "%s is a law, so its column takes ~, as in x ~ %s(...), and a "
                  "statement of its own",
                  word, word);
}

/* A single number is a variable too, so that it rounds as the same entry of a list would. */
static variate_status find_name(const struct formula_host *calls, const char *at, size_t *length,
                                size_t *variable)
{
    const struct host *host = (const struct host *)calls;
    struct builder *builder = host->builder;
    const struct names *names = &builder->outline.names;
    const variate_input *input;

    *length = outline_name_at(at);
    if (!*length)
        return check_call(builder, at);
    const struct piece name = {(char *)at, (char *)at + *length};
    size_t index = *variable = names_find(names, name);
    if (index >= names->columns) {
        if (index < names->count && !builder->inputs[index] &&
            outline_is_constant(names->each[index].text)) {
            *length = isinf(*model_slot(builder->model, index)) ? *length : 0;
            return VARIATE_OK;
        }
        TRY(inputs_find(builder, name, &input));
    }
    host->expression->names = true;
    if (index < names->columns || builder->model->lists[index]) {
        host->expression->by_row = true;
        if (host->column)
            add_cause(host->column, index);
    }
    return VARIATE_OK;
}

static variate_status refuse(const struct formula_host *calls, const char *at, const char *why)
{
    return REFUSE(((const struct host *)calls)->builder, at, "%s", why);
}

static variate_status compile(struct builder *builder, struct formula formula, bool keep,
                              struct expression *expression)
{
    const variate_model *model = builder->model;
    struct setup *setup = builder->setup;
    struct formula_program *program;
    double values[WIDEST_VECTOR];

    TRY(gates_place(setup, &formula, true));
    TRY(formula_compile(setup, &formula, NULL, &program));
    arena_release(setup->arena, formula.nodes);
    if (!expression->by_row) {
        formula_evaluate(program, model->table, model->stride, 1, values);
        expression->number = isnan(values[0]) ? NAN : values[0];
    }
    if (expression->by_row || keep)
        expression->program = program;
    else
        arena_release(setup->arena, program);
    return VARIATE_OK;
}

variate_status expression_read(struct builder *builder, struct piece text, struct column *column,
                               bool keep, struct expression *expression)
{
    const struct host host = {{find_name, refuse}, builder, column, expression};
    struct formula formula;
    const char *echo;
    char after = *text.end;

    *expression = (struct expression){0};
    *text.end = '\0';
    variate_status status =
        formula_parse_within(builder->setup, text.start, &host.calls, &formula, &echo);
    *text.end = after;
    TRY(status);
    builder_echo(builder, "%s", echo);
    if (formula.count == 1 && formula.nodes->op == FORMULA_NUMBER && !keep)
        expression->number = formula.nodes->number;
    else
        TRY(compile(builder, formula, keep, expression));
    arena_release(builder->setup->arena, formula.nodes);
    return VARIATE_OK;
}

variate_status expression_number(struct builder *builder, struct piece text, const char *what,
                                 double *number)
{
    struct expression expression;

    TRY(expression_read(builder, text, NULL, false, &expression));
    *number = expression.number;
    if (!expression.by_row)
        return VARIATE_OK;
    return REFUSE(builder, text.start,
                  "%s must be the same in every row, so it can name no column, and only inputs "
                  "that are single numbers",
                  what);
}
