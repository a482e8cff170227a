#include "model/text/statement.h"

#include <stdio.h>
#include <string.h>

#include "model/text/characters.h"

#define THE_FORMS                                                                                  \
    "a statement is like x ~ gaussian(mu=0, sigma=1), y = 2*x, or spearman(x, z) = 0.5"

const char *const statement_measures[] = {"spearman", "kendall", "rho", NULL};

const variate_parameter statement_at_least = {.name = "at-least", .per_value = true};
const variate_parameter statement_at_most = {.name = "at-most", .per_value = true};

/* Each of these two drops what it gives from `rest`, and the spaces after it. */
static struct piece take_name(struct piece *rest)
{
    struct piece name = {rest->start, rest->start + character_name(rest->start)};

    name.end = name.end < rest->end ? name.end : rest->end;
    *rest = piece_trim((struct piece){name.end, rest->end});
    return name;
}

/* A word of the catalogue, which may have hyphens. */
struct word {
    struct piece piece;
    char text[MODEL_NAME_BYTES + 1]; /* Empty if it is longer. */
};

static struct word take_word(struct piece *rest)
{
    struct word word = {take_name(rest), ""};

    while (piece_length(word.piece) && *word.piece.end == '-' && rest->start < rest->end &&
           character_name(word.piece.end + 1)) {
        piece_take(rest, '-');
        word.piece.end = take_name(rest).end;
    }
    if (piece_length(word.piece) <= MODEL_NAME_BYTES)
        memcpy(word.text, word.piece.start, piece_length(word.piece));
    return word;
}

/* Gives what stands in the brackets that start `rest`, which must end with them. */
static variate_status take_last_brackets(struct model_source *source, struct piece rest,
                                         struct piece *inside)
{
    *inside = (struct piece){rest.start, rest.start};
    if (piece_take(&rest, '(')) {
        *inside = piece_until(&rest, ')');
        piece_take(&rest, ')');
    }
    if (!piece_length(rest))
        return VARIATE_OK;
    if (strchr("+-*/^", *rest.start))
        return source_refuse(source, rest.start,
                             "a law takes no arithmetic; work on its column in a statement of its "
                             "own, as in y = 2*x");
    return source_refuse(source, rest.start,
                         "the statement should end here, after the law's parameters in round "
                         "brackets; put the next on a new line, or after a ;");
}

bool statement_allows(const variate_distribution *law)
{
    const variate_method *inverse = variate_find_method(law, "inverse");
    return !law->rows && inverse && inverse->quantile;
}

static void offer_with_aliases(struct nearest *search, const char *name, const char *const *aliases)
{
    nearest_offer(search, name, name);
    for (; aliases && *aliases; aliases++)
        nearest_offer(search, *aliases, name);
}

static variate_status find_law(struct model_source *source, struct word word,
                               const variate_distribution **law)
{
    struct nearest search = {.sent = word.piece};
    const char *at = word.piece.start;

    if (!piece_length(word.piece))
        return source_refuse(source, at, "a law must follow the ~, as in gaussian(mu=0, sigma=1)");
    *law = variate_find_distribution(word.text);
    if (*law && statement_allows(*law))
        return VARIATE_OK;
    if (*law && (*law)->rows)
        return source_refuse(source, at,
                             "%s gives rows, and a column needs a law of single values; join "
                             "columns with spearman, kendall or rho",
                             (*law)->name);
    if (*law)
        return source_refuse(source, at, "%s has no quantile, which a column needs", (*law)->name);
    for (size_t i = 0; (*law = variate_distribution_at(i)); i++)
        offer_with_aliases(&search, (*law)->name, (*law)->aliases);
    return source_refuse(source, at,
                         "there is no law \"%s\"%s; /distributions lists them. A column that is "
                         "worked out takes = in place of ~",
                         word.text, search.hint);
}

/* The law's parameters and then the bounds; NULL past the last. */
static const variate_parameter *parameter_at(const variate_distribution *law, size_t index)
{
    size_t own = 0;

    while (variate_parameter_at(law, own))
        own++;
    if (index < own)
        return variate_parameter_at(law, index);
    return index == own ? &statement_at_least : index == own + 1 ? &statement_at_most : NULL;
}

struct parameter_names {
    char text[200];
};

static struct parameter_names list_parameters(const variate_distribution *law)
{
    struct parameter_names names = {""};
    const variate_parameter *parameter;

    for (size_t i = 0, used = 0; (parameter = parameter_at(law, i)); i++, used = strlen(names.text))
        snprintf(names.text + used, sizeof names.text - used, "%s%s", i ? ", " : "",
                 parameter->name);
    for (char *hyphen; (hyphen = strchr(names.text, '-'));)
        *hyphen = '_';
    return names;
}

static variate_status find_parameter(struct model_source *source, const variate_distribution *law,
                                     struct word word, const variate_parameter **parameter)
{
    struct nearest search = {.sent = word.piece};

    *parameter = variate_find_parameter(law, word.text);
    if (*parameter)
        return VARIATE_OK;
    for (size_t i = 0; (*parameter = parameter_at(law, i)); i++) {
        if (variate_same_name((*parameter)->name, word.text))
            return VARIATE_OK;
        offer_with_aliases(&search, (*parameter)->name, (*parameter)->aliases);
    }
    for (const char *const *other = law->ambiguous; other && *other; other++)
        if (variate_same_name(*other, word.text))
            return source_refuse(source, word.piece.start, "%s is ambiguous in %s: %s", word.text,
                                 law->name, law->ambiguity);
    return source_refuse(source, word.piece.start, "%s has no parameter \"%s\"%s; it takes %s",
                         law->name, word.text, search.hint, list_parameters(law).text);
}

/* Whether `text` is one pair of these marks and what they hold; it then becomes the latter. */
static bool unwrap(struct piece *text, char open, char close)
{
    struct piece rest = *text;

    if (!piece_take(&rest, open))
        return false;
    struct piece inside = piece_until(&rest, close);
    if (piece_length(rest) != 1)
        return false;
    *text = inside;
    return true;
}

static variate_status read_value(struct model_source *source, struct setting *setting)
{
    const variate_parameter *about = setting->parameter;
    struct piece *value = &setting->value;
    bool is_name = character_name(value->start) == piece_length(*value);
    const char *at = value->start;

    if (!piece_length(*value))
        return source_refuse(source, at, "%s has no value", about->name);
    if (about->kind == VARIATE_FORMULA || about->kind == VARIATE_CHOICE) {
        setting->form = FORM_QUOTED;
        if (unwrap(value, '"', '"') || (is_name && about->kind == VARIATE_CHOICE))
            return VARIATE_OK;
        return source_refuse(source, at, "%s must stand in quotes, and be %s", about->name,
                             about->domain);
    }
    if (about->kind == VARIATE_REAL || about->kind == VARIATE_WHOLE) {
        setting->form = FORM_FORMULA;
        if (*at != '[')
            return VARIATE_OK;
        return source_refuse(source, at,
                             "%s takes one number for each row, and no list; send a list of those "
                             "as an input",
                             about->name);
    }
    setting->form = is_name ? FORM_INPUT : FORM_LIST;
    if (is_name || (unwrap(value, '[', ']') && piece_length(*value)))
        return VARIATE_OK;
    return source_refuse(
        source, at, "%s must be a list in square brackets, as in [1, 2, 3], or an input's name",
        about->name);
}

static variate_status read_setting(struct model_source *source, struct piece text,
                                   const struct statement *statement, struct setting *setting)
{
    const variate_distribution *law = statement->law;
    struct word word = take_word(&text);

    setting->at = word.piece.start;
    if (!piece_length(word.piece) || !piece_take(&text, '=') || *text.start == '=')
        return source_refuse(source, setting->at,
                             "each parameter needs its name, as in %s=...; %s takes %s. Write "
                             "decimals as 0.5",
                             parameter_at(law, 0)->name, law->name, list_parameters(law).text);
    TRY(find_parameter(source, law, word, &setting->parameter));
    for (size_t i = 0; i < statement->setting_count; i++)
        if (statement->settings[i].parameter == setting->parameter)
            return source_refuse(source, setting->at, "%s is given twice",
                                 setting->parameter->name);
    setting->value = text;
    return read_value(source, setting);
}

static variate_status read_law(struct model_source *source, struct piece rest,
                               struct statement *statement)
{
    struct word word = take_word(&rest);
    struct piece inside;

    statement->kind = STATEMENT_LAW;
    statement->law_at = word.piece.start;
    TRY(find_law(source, word, &statement->law));
    TRY(take_last_brackets(source, rest, &inside));
    if (!piece_length(inside))
        return VARIATE_OK;
    statement->settings = setup_allocate(
        source->setup, STATEMENT_MAX_SETTINGS * sizeof(struct setting) / sizeof(double));
    if (!statement->settings)
        return VARIATE_NO_MEMORY;
    for (; piece_length(inside); piece_take(&inside, ',')) {
        struct setting setting;
        TRY(read_setting(source, piece_until(&inside, ','), statement, &setting));
        statement->settings[statement->setting_count++] = setting;
    }
    return VARIATE_OK;
}

static variate_status read_copula(struct model_source *source, struct piece rest,
                                  struct statement *statement)
{
    const char *at = rest.start;
    const variate_distribution *law = variate_find_distribution(take_word(&rest).text);
    bool student = law && !strcmp(law->name, "student-t");

    statement->kind = STATEMENT_COPULA;
    if (student || (law && !strcmp(law->name, "gaussian"))) {
        TRY(take_last_brackets(source, rest, &statement->value));
        if (student ? variate_find_parameter(law, take_word(&statement->value).text) &&
                          piece_take(&statement->value, '=') && piece_length(statement->value)
                    : !piece_length(statement->value))
            return VARIATE_OK;
    }
    return source_refuse(source, at,
                         "the copula is gaussian, or t with its degrees of freedom, as in copula = "
                         "t(df=4); no column may be named copula");
}

/* The index among the measures, or their count. */
static size_t measure_of(const char *word)
{
    size_t i = 0;

    while (statement_measures[i] && !variate_same_name(statement_measures[i], word))
        i++;
    return i;
}

static variate_status read_pair(struct model_source *source, struct word word, struct piece rest,
                                struct statement *statement)
{
    size_t measure = measure_of(word.text);
    struct piece inside = piece_until(&rest, ')');
    const char *at = inside.start;

    if (!statement_measures[measure])
        return source_refuse(source, statement->at,
                             "\"%s\" is no kind of correlation here. Write spearman(A, B) or "
                             "kendall(A, B) for one of ranks, or rho(A, B) for the copula's own "
                             "parameter, which is Pearson's between Gaussian columns",
                             word.text);
    statement->measure = (enum measure)measure;
    statement->kind = piece_is(inside, "*") ? STATEMENT_MATRIX : STATEMENT_PAIR;
    statement->name = take_name(&inside);
    bool parted = piece_take(&inside, ',');
    statement->other = take_name(&inside);
    if (statement->kind == STATEMENT_PAIR &&
        (!parted || !piece_length(statement->name) || !piece_length(statement->other) ||
         piece_length(inside)))
        return source_refuse(source, at, "%s takes the names of two columns, or * for a matrix",
                             word.text);
    piece_take(&rest, ')');
    if (!piece_take(&rest, '=') || !piece_length(rest))
        return source_refuse(source, rest.start, "= and the correlation must come here");
    statement->value = rest;
    if (statement->kind == STATEMENT_PAIR || character_name(rest.start) == piece_length(rest))
        return VARIATE_OK;
    return source_refuse(source, rest.start,
                         "%s(*) takes the name of an input, which is a matrix with labels",
                         word.text);
}

variate_status statement_read(struct model_source *source, struct piece text,
                              struct statement *statement)
{
    struct word word = take_word(&text);
    const char *at = word.piece.start;

    *statement = (struct statement){.at = at, .name = word.piece};
    if (!piece_length(word.piece))
        return source_refuse(source, at,
                             "a name must come first: " THE_FORMS ". To go on in the next line, "
                             "use brackets; a comment starts with #");
    if (!*word.text || strchr(word.text, '-'))
        return source_refuse(source, at, "a name has at most %d bytes, of letters, digits and _",
                             MODEL_NAME_BYTES);
    if (piece_take(&text, '('))
        return read_pair(source, word, text, statement);

    bool drawn = piece_take(&text, '~');
    if (!drawn && !piece_take(&text, '='))
        return source_refuse(source, text.start, "~ or = must follow the name: " THE_FORMS);
    if (!strcmp(word.text, "copula"))
        return read_copula(source, text, statement);
    if (!strcmp(word.text, "spearman") || !strcmp(word.text, "kendall"))
        return source_refuse(source, at, "no column may be named %s; write %s(A, B) = 0.5",
                             word.text, word.text);
    if (drawn)
        return read_law(source, text, statement);
    statement->kind = STATEMENT_FORMULA;
    statement->value = text;
    return piece_length(text) ? VARIATE_OK
                              : source_refuse(source, text.start, "a formula must follow the =");
}
