#include "parse/unnamed_file.h"

#include "basics.h"
#include "files/labelled.h"
#include "files/npy.h"
#include "files/read.h"
#include "input/members.h"
#include "parse/named_file.h"

typedef bool candidate_test(const variate_parameter *parameter);

static bool is_required(const variate_parameter *parameter)
{
    return parameter->required;
}

static bool is_table_or_list(const variate_parameter *parameter)
{
    return !parameter->per_value;
}

static bool is_matrix(const variate_parameter *parameter)
{
    return parameter->kind == VARIATE_MATRIX;
}

static bool was_sent(const request *out, const variate_parameter *parameter)
{
    for (size_t i = 0; i < out->argument_count; i++)
        if (strcmp(out->arguments[i].name, parameter->name) == 0)
            return true;
    return false;
}

/* Such as the multinomial's trials. A file with no name on it holds the weights instead. */
static bool is_number_for_each_row(const request *out, const variate_parameter *parameter)
{
    return out->distribution->rows && parameter->per_value;
}

/* Counts the parameters that pass `test`, and that a file could still fill. */
static size_t count_candidates(const request *out, candidate_test *test,
                               const variate_parameter **last)
{
    size_t count = 0;
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(out->distribution, i)); i++) {
        if (file_can_fill(parameter) && !parameter->per_row &&
            !is_number_for_each_row(out, parameter) && !was_sent(out, parameter) &&
            test(parameter)) {
            *last = parameter;
            count++;
        }
    }
    return count;
}

/* The one required parameter; or, in a law with none, its one matrix or list. May be NULL. */
static const variate_parameter *target_of(const request *out)
{
    static candidate_test *const tests[] = {is_required, is_matrix, is_table_or_list};
    const variate_parameter *parameter = NULL;
    request unsent = {.distribution = out->distribution};
    /* Neither kind of weights is required, but one is needed. */
    const variate_parameter *rows = variate_find_parameter(out->distribution, "row-weights");
    if (rows)
        return !was_sent(out, rows) && count_candidates(out, is_table_or_list, &parameter) == 1
                   ? parameter
                   : NULL;
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++)
        if (count_candidates(&unsent, tests[i], &parameter))
            return count_candidates(out, tests[i], &parameter) == 1 ? parameter : NULL;
    return NULL;
}

/* What the first members of an object are like. No request has more. */
enum { CENSUS_LIMIT = COMMON_COUNT + REQUEST_MAX_ARGUMENTS };

typedef struct census {
    size_t count, known, objects, arrays, columns;
    span first_name, first_value;
} census;

static census census_of(const fields *sink, span json)
{
    census seen = {0};
    problem ignored;
    members cursor = {.all = json, .why = &ignored};
    if (!members_open(&cursor, json))
        return seen;
    for (span name, value;
         seen.count < CENSUS_LIMIT && !cursor.ended && members_take(&cursor, &name, &value);) {
        if (!seen.count++) {
            seen.first_name = name;
            seen.first_value = value;
        }
        seen.known += fields_know_name(sink, name);
        seen.columns += column_fields_take_suffix(&name);
        seen.objects += span_take(&value, "{");
        seen.arrays += span_take(&value, "[");
    }
    return seen;
}

/* The usual body shows what it is by its first member, whose value need not be walked. */
static bool starts_with_parameter(const fields *sink, span json)
{
    span_split(&json, '"');
    span name = span_split(&json, '"');
    span_split(&json, ':');
    json = span_trim_start(json);
    return !span_take(&json, "{") && fields_know_name(sink, name);
}

/* A misspelt name, as in {"lamda":4} or {"params":{"n":5}}, must get its refusal. */
bool unnamed_file_is_table(const fields *sink, span json)
{
    if (!column_fields_unused(sink->columns) && starts_with_parameter(sink, json))
        return false;
    census seen = census_of(sink, json);
    if (seen.known == seen.count)
        return false;
    if (seen.objects == seen.count)
        return seen.count > 1 || !census_of(sink, seen.first_value).known;
    if (labelled_is_split(json))
        return true;
    if (column_fields_unused(sink->columns) && seen.arrays == seen.count && !seen.columns)
        return true;
    const variate_parameter *target = target_of(sink->request);
    if (!target || seen.known || seen.objects || (seen.arrays && seen.arrays < seen.count))
        return false;
    return span_digit_at(seen.first_name, 0) || seen.count > (target->per_value ? 2 : 1);
}

static bool refuse_untargeted(const fields *sink, const file *source, const char *headings)
{
    const variate_distribution *law = sink->request->distribution;
    const variate_parameter *parameter, *example = NULL;
    names_search takers = {.sent = ""};
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++) {
        if (file_can_fill(parameter)) {
            names_offer(&takers, parameter->name, NULL);
            example = example ? example : parameter;
        }
    }
    if (!example)
        return file_refuse(source, "it is a file, but no parameter of /%s takes one", law->name);
    return file_refuse(source,
                       "it is a file%s%s, and nothing says which parameter it fills (of %s); head "
                       "each column with a name, pick one with %s.column, or send it by name, as "
                       "in curl -F %s=@FILE",
                       *headings ? " with the headings " : "", headings, takers.offered,
                       example->name, example->name);
}

static const variate_parameter *named_by(const fields *sink, const table *cells, size_t column)
{
    names_word word = names_word_of(table_heading(cells, column));
    const variate_parameter *parameter =
        variate_find_parameter(sink->request->distribution, word.text);
    if (!parameter ||
        (is_number_for_each_row(sink->request, parameter) && was_sent(sink->request, parameter)))
        return NULL;
    return file_can_fill(parameter) && !is_matrix(parameter) ? parameter : NULL;
}

/* The same for id, u and the bounds. Only numbers count, so a column of labels stays one. */
static const variate_parameter *common_named_by(const fields *sink, const table *cells,
                                                size_t column)
{
    names_word word = names_word_of(table_heading(cells, column));
    for (size_t i = 0; i < cells->numeric_count; i++)
        for (common_id id = COMMON_ID; cells->numeric[i] == column && id < COMMON_COUNT; id++)
            if (variate_same_name(common_parameter_at(id)->name, word.text) &&
                common_suits(id, sink->request->distribution))
                return common_parameter_at(id);
    return NULL;
}

static bool has_only_common_columns(const fields *sink, const table *cells)
{
    size_t count = 0;
    for (size_t i = 0; i < cells->numeric_count; i++)
        count += common_named_by(sink, cells, cells->numeric[i]) != NULL;
    return count && (count == cells->numeric_count || table_is_bare(cells));
}

static bool has_named_column(const fields *sink, const table *cells)
{
    for (size_t column = cells->left; column < cells->right; column++)
        if (named_by(sink, cells, column))
            return true;
    return false;
}

static void note_idle_bound(const table *cells, size_t column)
{
    names_word word = names_word_of(table_heading(cells, column));
    if (names_include(NAMES("at-least", "at-most"), word.text))
        file_note(cells->cells.file, "the column headed '%s' has no numbers, so it is no bound",
                  word.text);
}

static bool add_named_columns(fields *sink, table *cells)
{
    file *source = cells->cells.file;
    for (size_t i = 0; !table_is_bare(cells) && i < cells->numeric_count; i++)
        if (!named_by(sink, cells, cells->numeric[i]) &&
            !common_named_by(sink, cells, cells->numeric[i]))
            return file_refuse(source,
                               "column %u has numbers under '%s', which is no list of /%s; "
                               "correct the heading, or pick the columns with PARAMETER.column",
                               cells->numeric[i] + 1,
                               quote(table_heading(cells, cells->numeric[i])).text,
                               sink->request->distribution->name);
    for (size_t column = cells->left; column < cells->right; column++) {
        const variate_parameter *parameter = named_by(sink, cells, column);
        parameter = parameter ? parameter : common_named_by(sink, cells, column);
        if (!parameter)
            note_idle_bound(cells, column);
        array entries;
        if (parameter &&
            !(pick_column(cells, column, parameter, &entries) &&
              fields_add_array(sink, table_heading(cells, column), parameter, source, &entries)))
            return false;
    }
    return true;
}

static bool add_table(fields *sink, table *cells, const variate_parameter *target)
{
    file *source = cells->cells.file;
    /* Where a matrix is still needed, this is it, even if one of its variables is called `mu`. */
    if (!(target && target->required && is_matrix(target)) && has_named_column(sink, cells))
        return add_named_columns(sink, cells);
    if (!target && has_only_common_columns(sink, cells))
        return add_named_columns(sink, cells);
    if (!target)
        return refuse_untargeted(
            sink, source,
            cells->headings == TABLE_HEADED ? table_numeric_headings(cells).text : "");
    array entries;
    return pick_all(cells, target, false, &entries) &&
           fields_add_array(sink, span_of(target->name), target, source, &entries);
}

/* Beside the columns that were asked for, numbers under the name of a missing list fill that. */
static bool add_other_named_columns(fields *sink, table *cells)
{
    for (size_t column = cells->left; column < cells->right; column++) {
        const variate_parameter *parameter = named_by(sink, cells, column);
        if (!parameter || was_sent(sink->request, parameter) ||
            column_fields_name(sink->columns, table_label(cells, column), column + 1) ||
            column_fields_have(sink->columns, parameter) ||
            !(table_is_bare(cells) || table_column_has_number(cells, column)))
            continue;
        array entries;
        if (!pick_column(cells, column, parameter, &entries) ||
            !fields_add_array(sink, table_heading(cells, column), parameter, cells->cells.file,
                              &entries))
            return false;
    }
    return true;
}

static bool add_chosen(fields *sink, const variate_parameter *parameter, span bytes)
{
    if (npy_has_magic(bytes) || named_file_is_list(bytes))
        return fields_add_file(sink, span_of(parameter->name), bytes);
    file source = fields_file(sink, parameter, bytes);
    table cells;
    array entries;
    bool read = files_open_table(&cells, &source, parameter) &&
                pick_chosen(&cells, parameter, &entries) &&
                fields_add_array(sink, span_of(parameter->name), parameter, &source, &entries) &&
                (is_matrix(parameter) || add_other_named_columns(sink, &cells));
    table_release(&cells);
    return read;
}

bool unnamed_file_read(fields *sink, span bytes)
{
    if (sink->pass == FIELDS_COLUMNS_ONLY)
        return true;
    const variate_parameter *target = column_fields_unused(sink->columns);
    if (target) {
        for (; target; target = column_fields_unused(sink->columns))
            if (!add_chosen(sink, target, bytes))
                return false;
        return true;
    }
    target = target_of(sink->request);
    file source = fields_file(sink, NULL, bytes);
    if (npy_has_magic(bytes) || named_file_is_list(bytes))
        return target ? fields_add_file(sink, span_of(target->name), bytes)
                      : refuse_untargeted(sink, &source, "");
    table cells;
    bool read = files_open_table(&cells, &source, target) && add_table(sink, &cells, target);
    table_release(&cells);
    return read;
}
