#include "model/setup/pairs.h"

#include <string.h>

#include "model/copula/factor.h"
#include "model/setup/expression.h"
#include "model/setup/inputs.h"

/* Below this, the chi-squared of the least uniform would underflow. */
#define LEAST_DF 0.2
#define MOST_DF 1e9

variate_status pairs_start(struct builder *builder, struct pairs *pairs)
{
    struct outline *outline = &builder->outline;

    *pairs = (struct pairs){.tol = builder->spec->tol ? *builder->spec->tol : REPAIR_TOL};
    if (!(pairs->tol >= 0 && pairs->tol <= 1))
        return error_set(builder->setup->error, VARIATE_INVALID, "tol",
                         "tol=%s is not allowed: tol must be a number from 0 to 1",
                         error_number(pairs->tol).text);
    for (const struct statement *next = outline->statements;
         next < outline->statements + outline->count; next++) {
        if (next->kind == STATEMENT_COPULA && pairs->copula)
            return REFUSE(builder, next->at, "the copula is given in line %zu already",
                          source_place(&outline->source, pairs->copula->at).line);
        pairs->copula = next->kind == STATEMENT_COPULA ? next : pairs->copula;
    }
    return VARIATE_OK;
}

static variate_status read_copula(struct builder *builder, struct pairs *pairs, struct piece df)
{
    builder_echo(builder, piece_length(df) ? "copula = t(df=" : "copula = gaussian");
    if (!piece_length(df))
        return VARIATE_OK;
    TRY(expression_number(builder, df, "df", &pairs->df));
    builder_echo(builder, ")");
    if (pairs->df >= LEAST_DF && pairs->df <= MOST_DF)
        return VARIATE_OK;
    return REFUSE(builder, df.start,
                  "df=%s is not allowed: a t copula's df must be from 0.2 to 1e9; for more, leave "
                  "it out, which gives the Gaussian copula",
                  error_number(pairs->df).text);
}

/* `what` says where the name stands, if that is not at `at`. */
static variate_status find_column(struct builder *builder, struct piece name, const char *at,
                                  const char *what, size_t *index)
{
    const struct names *names = &builder->outline.names;
    int shown = (int)least(piece_length(name), MODEL_NAME_BYTES);

    *index = names_find(names, name);
    if (*index >= names->columns)
        return REFUSE(builder, at, "%s\"%.*s\" is no column%s", what, shown, name.start,
                      names_nearest(names, names->columns, name).hint);
    if (!builder->model->columns[*index].law)
        return REFUSE(builder, at,
                      "%s\"%.*s\" is worked out from other columns; only those with ~ can be given "
                      "a correlation",
                      what, shown, name.start);
    return VARIATE_OK;
}

static variate_status set_pair(struct builder *builder, struct pairs *pairs,
                               const struct statement *statement, size_t a, size_t b, double r)
{
    struct outline *outline = &builder->outline;
    size_t size = outline->names.columns, origin = pairs->origins[a * size + b];
    bool ranks = statement->measure != MEASURE_RHO && r != 0;
    double rho = ranks ? factor_of_ranks(r, statement->measure == MEASURE_KENDALL) : r;

    if (origin && pairs->rho[a * size + b] != rho)
        return REFUSE(builder, statement->at, "%s and %s have another correlation in line %zu",
                      outline->names.each[a].text, outline->names.each[b].text,
                      source_place(&outline->source, outline->statements[origin - 1].at).line);
    pairs->rho[a * size + b] = pairs->rho[b * size + a] = rho;
    pairs->origins[a * size + b] = pairs->origins[b * size + a] =
        (uint16_t)(statement - outline->statements + 1);
    pairs->named[a] = pairs->named[b] = true;
    pairs->ranked[a] |= ranks;
    pairs->ranked[b] |= ranks;
    return VARIATE_OK;
}

static variate_status read_pair(struct builder *builder, struct pairs *pairs,
                                const struct statement *statement)
{
    size_t a, b;
    double r;

    TRY(find_column(builder, statement->name, statement->name.start, "", &a));
    TRY(find_column(builder, statement->other, statement->other.start, "", &b));
    if (a == b)
        return REFUSE(builder, statement->other.start, "a pair needs two different columns");
    builder_echo(builder, "(%.*s, %.*s) = ", PIECE(statement->name), PIECE(statement->other));
    TRY(expression_number(builder, statement->value, "a correlation", &r));
    if (!(fabs(r) <= 1))
        return REFUSE(builder, statement->value.start,
                      "%s is not allowed: a correlation must be from -1 to 1",
                      error_number(r).text);
    return set_pair(builder, pairs, statement, a, b, r);
}

static variate_status find_labels(struct builder *builder, const variate_input *input,
                                  const char *at, size_t columns[MODEL_MAX_COLUMNS])
{
    const variate_argument *matrix = &input->argument;
    bool taken[MODEL_MAX_COLUMNS] = {0};

    if (matrix->length != matrix->columns)
        return REFUSE(builder, at, "%s is %zu by %zu; it must be square", matrix->name,
                      matrix->length, matrix->columns);
    if (!input->labels)
        return REFUSE(builder, at,
                      "%s has no labels; send a table that is headed by the names of the columns",
                      matrix->name);
    for (size_t i = 0; i < matrix->length; i++) {
        char *label = (char *)input->labels[i];
        size_t index;

        TRY(find_column(builder, (struct piece){label, label + strlen(label)}, at, "the label ",
                        &index));
        if (taken[index])
            return REFUSE(builder, at, "%s has the label \"%s\" twice", matrix->name, label);
        taken[index] = true;
        columns[i] = index;
    }
    return VARIATE_OK;
}

/* Entries i, j and j, i, as one correlation. */
static variate_status read_entry(struct builder *builder, const variate_input *input,
                                 const char *at, size_t i, size_t j, double slack, double *r)
{
    const variate_argument *matrix = &input->argument;
    double upper = matrix->values[i * matrix->columns + j];
    double lower = matrix->values[j * matrix->columns + i];

    *r = upper == lower ? upper : (upper + lower) / 2;
    if (i == j && !(fabs(upper - 1) <= slack))
        return REFUSE(builder, at,
                      "%s has %s for %s with itself, where a correlation is 1; is it a covariance?",
                      matrix->name, error_number(upper).text, input->labels[i]);
    if (!(fabs(upper - lower) <= 2 * slack && fabs(*r) <= 1 + slack))
        return REFUSE(builder, at,
                      "%s has %s and %s for %s with %s; they must be equal, and from -1 to 1",
                      matrix->name, error_number(upper).text, error_number(lower).text,
                      input->labels[i], input->labels[j]);
    *r = fmax(fmin(*r, 1), -1);
    return VARIATE_OK;
}

static variate_status read_matrix(struct builder *builder, struct pairs *pairs,
                                  const struct statement *statement)
{
    const char *at = statement->value.start;
    double slack = fmax(pairs->tol, CHOLESKY_TOLERANCE), r;
    size_t columns[MODEL_MAX_COLUMNS] = {0};
    const variate_input *input;

    builder_echo(builder, "(*) = %.*s", PIECE(statement->value));
    TRY(inputs_find(builder, statement->value, &input));
    TRY(find_labels(builder, input, at, columns));
    for (size_t i = 0; i < input->argument.length; i++) {
        if (i % 32 == 31)
            TRY(setup_go_on(builder->setup));
        for (size_t j = 0; j <= i; j++) {
            TRY(read_entry(builder, input, at, j, i, slack, &r));
            if (j < i)
                TRY(set_pair(builder, pairs, statement, columns[j], columns[i], r));
        }
    }
    return VARIATE_OK;
}

variate_status pairs_read(struct builder *builder, struct pairs *pairs,
                          const struct statement *statement)
{
    size_t size = builder->outline.names.columns;

    if (statement->kind == STATEMENT_COPULA)
        return read_copula(builder, pairs, statement->value);
    if (statement->measure == MEASURE_SPEARMAN && pairs->copula &&
        piece_length(pairs->copula->value))
        return REFUSE(builder, statement->at,
                      "a t copula has no closed form for spearman; give kendall, or rho");
    if (!pairs->rho) {
        pairs->rho = builder_allocate(builder, size * size, sizeof(double) + sizeof(uint16_t));
        if (!pairs->rho)
            return VARIATE_NO_MEMORY;
        pairs->origins = (uint16_t *)(pairs->rho + size * size);
    }
    builder_echo(builder, "%s", statement_measures[statement->measure]);
    return (statement->kind == STATEMENT_PAIR ? read_pair : read_matrix)(builder, pairs, statement);
}
