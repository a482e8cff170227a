#include "model/text/outline.h"

#include <string.h>

#include "model/text/characters.h"

enum { SHORTEST_PAIR = sizeof "rho(*)=a" };

size_t outline_name_at(const char *at)
{
    size_t length = character_name(at);
    const char *next = at + length;

    if (!length || *next == '.') /* As in np.exp. */
        return 0;
    return next[strspn(next, " ")] == '(' ? 0 : length;
}

bool outline_is_constant(const char *name)
{
    return !strcmp(name, "e") || !strcmp(name, "pi") || !strcmp(name, "\u03c0") ||
           !strcmp(name, "inf") || !strcmp(name, "Inf");
}

static variate_status add_column(struct outline *outline, struct piece name)
{
    struct names *names = &outline->names;
    size_t index = names_find(names, name);

    if (index < names->count)
        return source_refuse(&outline->source, name.start, "%.*s is defined in line %zu already",
                             PIECE(name),
                             source_place(&outline->source, names->each[index].at).line);
    if (names->count == MODEL_MAX_COLUMNS)
        return source_refuse(&outline->source, name.start, "a model may have at most %d columns",
                             MODEL_MAX_COLUMNS);
    names_add(names, name);
    names->columns++;
    return VARIATE_OK;
}

static variate_status read_statements(struct outline *outline)
{
    struct model_source *source = &outline->source;
    size_t most = least(source->statements, MODEL_MAX_COLUMNS + source->length / SHORTEST_PAIR + 1);

    outline->statements =
        setup_allocate(source->setup, (most + 1) * sizeof(struct statement) / sizeof(double));
    if (!outline->statements)
        return VARIATE_NO_MEMORY;
    for (char *start = source->plain, *end; (end = strchr(start, '\n')); start = end + 1) {
        struct piece text = piece_trim((struct piece){start, end});
        struct statement *statement = &outline->statements[outline->count];

        if (!piece_length(text))
            continue;
        TRY(statement_read(source, text, statement));
        if (statement->kind == STATEMENT_LAW || statement->kind == STATEMENT_FORMULA)
            TRY(add_column(outline, statement->name));
        outline->count++;
    }
    return VARIATE_OK;
}

/* `earlier` is how many of the columns it may be. */
static variate_status use_name(struct outline *outline, struct piece name, size_t earlier,
                               variate_input_kind use)
{
    static const char *const uses[] = {"a number", "a list", "a row of weights for each row",
                                       "a matrix of correlations"};
    struct model_source *source = &outline->source;
    struct names *names = &outline->names;
    size_t index = names_find(names, name);

    if (piece_length(name) > MODEL_NAME_BYTES)
        return source_refuse(source, name.start, "a name has at most %d bytes", MODEL_NAME_BYTES);
    if (index == names->count) {
        if (names->count - names->columns == MODEL_MAX_INPUTS)
            return source_refuse(source, name.start, "a model may have at most %d inputs",
                                 MODEL_MAX_INPUTS);
        names_add(names, name)->use = use;
    }
    const struct name *known = &names->each[index];
    if (index < names->columns && use != VARIATE_INPUT_NUMBERS)
        return source_refuse(source, name.start,
                             "%s is a column, but here must be an input that is %s; a list of "
                             "columns stands in square brackets",
                             known->text, uses[use]);
    if (index < names->columns && index >= earlier)
        return source_refuse(
            source, name.start,
            "%s is defined in line %zu, and a formula may name only earlier columns", known->text,
            source_place(source, known->at).line);
    if (use == VARIATE_INPUT_PAIRS && known->at != name.start)
        return source_refuse(source, name.start, "%s is used in line %zu already", known->text,
                             source_place(source, known->at).line);
    if (known->use != use)
        return source_refuse(source, name.start, "%s is %s here, but %s in line %zu", known->text,
                             uses[use], uses[known->use], source_place(source, known->at).line);
    return VARIATE_OK;
}

static variate_status use_formula(struct outline *outline, struct piece text, size_t earlier)
{
    for (char *at = text.start; at < text.end;) {
        size_t name = outline_name_at(at), word = character_name(at);

        if (name)
            TRY(use_name(outline, (struct piece){at, at + name}, earlier, VARIATE_INPUT_NUMBERS));
        if (*at == '.' || (*at >= '0' && *at <= '9')) /* The letters of 1e5 and of np.pi. */
            word = 1 + character_name(at + 1);
        at += word ? word : character_at(at).length;
    }
    return VARIATE_OK;
}

static variate_status use_setting(struct outline *outline, const struct setting *setting,
                                  size_t earlier)
{
    if (setting->form == FORM_INPUT)
        return use_name(outline, setting->value, earlier,
                        setting->parameter->per_row ? VARIATE_INPUT_ROWS : VARIATE_INPUT_LIST);
    return setting->form == FORM_QUOTED ? VARIATE_OK
                                        : use_formula(outline, setting->value, earlier);
}

static variate_status find_inputs(struct outline *outline)
{
    for (size_t i = 0, column = 0; i < outline->count; i++) {
        const struct statement *statement = &outline->statements[i];

        for (size_t j = 0; j < statement->setting_count; j++)
            TRY(use_setting(outline, &statement->settings[j], column));
        if (statement->kind == STATEMENT_LAW)
            column++;
        else if (statement->kind == STATEMENT_FORMULA)
            TRY(use_formula(outline, statement->value, column++));
        else if (statement->kind == STATEMENT_MATRIX)
            TRY(use_name(outline, statement->value, 0, VARIATE_INPUT_PAIRS));
        else
            TRY(use_formula(outline, statement->value, outline->names.columns));
    }
    return VARIATE_OK;
}

variate_status outline_read(struct outline *outline, struct setup *setup, const char *text)
{
    outline->count = 0;
    TRY(source_read(&outline->source, setup, text ? text : ""));
    TRY(names_start(&outline->names, &outline->source));
    TRY(read_statements(outline));
    if (!outline->names.columns)
        return error_set(setup->error, VARIATE_INVALID, "model",
                         "the model has no column; give a line for each, as in "
                         "x ~ gaussian(mu=0, sigma=1)");
    return find_inputs(outline);
}
