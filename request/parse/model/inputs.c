#include "parse/model/inputs.h"

#include "files/items.h"
#include "files/npy.h"
#include "files/read.h"
#include "parse/argument.h"
#include "parse/list.h"
#include "parse/model/correlations.h"
#include "parse/named_file.h"
#include "parse/punctuation.h"
#include "parse/value.h"

/* The readers of lists and files take it for a law's parameter. */
static variate_parameter parameter_of(const model_need *need)
{
    static const variate_parameter kinds[] = {
        [VARIATE_INPUT_NUMBERS] = {.kind = VARIATE_REAL,
                                   .domain = "a number",
                                   .max_length = 1 << 28,
                                   .per_value = true},
        [VARIATE_INPUT_LIST] = {.kind = VARIATE_LIST,
                                .domain = "a list of numbers",
                                .max_length = 1000000},
        [VARIATE_INPUT_ROWS] = {.kind = VARIATE_MATRIX,
                                .domain = "a matrix with a row of weights for each row",
                                .max_length = 1 << 28,
                                .per_row = true},
        [VARIATE_INPUT_PAIRS] = {.kind = VARIATE_MATRIX,
                                 .domain = "a table of correlations, headed by their columns",
                                 .max_length = 1024},
    };
    variate_parameter parameter = kinds[need->kind];
    parameter.name = need->name;
    return parameter;
}

static model_input *keep(const fields *sink, model_need *need, variate_argument argument)
{
    request_model *model = sink->request->model;
    model_input *kept = &model->kept[model->count];
    *kept = (model_input){.kind = need->kind};
    argument.name = memcpy(kept->name, need->name, sizeof kept->name);
    model->inputs[model->count++] = (variate_input){.argument = argument};
    need->filled = true;
    return kept;
}

static bool check_flat(const variate_parameter *parameter, const shape *lengths, problem *why)
{
    return !parameter->per_value || shape_is_flat(lengths) ||
           problem_set(why, 400, parameter->name,
                       "%s has the shape %s, but an input has one entry for each row; pick a "
                       "table's column with %s.column",
                       parameter->name, shape_show(lengths).text, parameter->name);
}

/* Takes over `entries`, even on failure. */
static bool keep_array(fields *sink, model_need *need, const file *source, array *entries)
{
    variate_parameter parameter = parameter_of(need);
    if (!argument_fits(&parameter, &entries->shape, sink->why) ||
        !check_flat(&parameter, &entries->shape, sink->why)) {
        array_release(entries, sink->request->host.allocator);
        return false;
    }
    variate_argument argument = argument_of_array(&parameter, entries);
    model_input *kept = keep(sink, need, argument);
    if (!entries->lent)
        kept->entries = (holding){entries->reals, argument_entries(&argument) * sizeof(double)};
    sink->has_id_column |= source->has_id_column;
    return need->kind == VARIATE_INPUT_PAIRS ||
           fields_check_order(sink, kept->name, &source->labels);
}

static file file_for(fields *sink, const model_need *need, span bytes)
{
    file source = fields_file(sink, NULL, bytes);
    source.parameter = need->name;
    source.columns = need->columns;
    return source;
}

static bool add_correlations(fields *sink, model_need *need, file *source)
{
    request_model *model = sink->request->model;
    variate_parameter parameter = parameter_of(need);
    array entries;
    holding labels;
    if (!correlations_read(source, &parameter, &entries, &labels))
        return false;
    if (!keep_array(sink, need, source, &entries)) {
        memory_return(source->allocator, labels.memory, labels.size);
        return false;
    }
    model->kept[model->count - 1].labels = labels;
    model->inputs[model->count - 1].labels = labels.memory;
    return true;
}

static bool add_file(fields *sink, model_need *need, span bytes)
{
    variate_parameter parameter = parameter_of(need);
    file source = file_for(sink, need, bytes);
    array entries;
    if (need->kind == VARIATE_INPUT_PAIRS && !npy_has_magic(bytes))
        return add_correlations(sink, need, &source);
    return named_file_read(&source, &parameter, &entries) &&
           keep_array(sink, need, &source, &entries);
}

static bool add_text(fields *sink, model_need *need, span value)
{
    const variate_allocator *allocator = sink->request->host.allocator;
    variate_parameter parameter = parameter_of(need);
    span text = span_trim(value);
    if (!span_unwrap(text, '"', '"').length)
        return problem_set(sink->why, 400, need->name,
                           "%s is empty (is a variable unset?); it must be %s", need->name,
                           parameter.domain);
    if (named_file_is_likely(value) || (need->columns.length && value_is_list(text, &parameter)))
        return add_file(sink, need, value);
    if (text.start[0] == '@')
        return named_file_refuse_path(need->name, text, sink->why);
    punctuation_note(&sink->request->notes, &parameter, text);
    if (value_is_list(text, &parameter)) {
        array entries;
        return list_read(text, &parameter, allocator, &entries, sink->why) &&
               keep_array(sink, need, &(file){0}, &entries);
    }
    variate_argument number;
    holding none;
    return value_read_single(text, &parameter, allocator, &number, &none, sink->why) &&
           keep(sink, need, number);
}

bool inputs_add(fields *sink, model_need *need, const request_part *part)
{
    if (need->filled)
        return problem_set(
            sink->why, 400, need->name,
            "%s was sent twice; send one value, or one list in brackets, as in [3,4]", need->name);
    if (!part->array)
        return (part->filename.length ? add_file : add_text)(sink, need, part->value);

    variate_parameter parameter = parameter_of(need);
    file source = file_for(sink, need, span_of(NULL));
    array entries;
    return items_borrow(&source, part->array, &parameter, &entries) &&
           keep_array(sink, need, &source, &entries);
}

static bool add_ids(fields *sink, table *cells, size_t column)
{
    const variate_parameter *id = common_parameter_at(COMMON_ID);
    array entries;
    if (common_argument(sink->request, COMMON_ID) || column_fields_have(sink->columns, id) ||
        sink->sent[COMMON_OFFSET] || sink->request->sampling != VARIATE_RANDOM)
        return true;
    return pick_column(cells, column, id, &entries) &&
           fields_add_array(sink, span_of(id->name), id, cells->cells.file, &entries);
}

static bool add_headed(fields *sink, model_need *needs, size_t count, table *cells)
{
    for (size_t column = cells->left; column < cells->right; column++) {
        label heading = table_label(cells, column);
        if (table_is_headed_id(cells, column) && !add_ids(sink, cells, column))
            return false;
        for (size_t i = 0; i < count; i++) {
            model_need *need = &needs[i];
            variate_parameter parameter = parameter_of(need);
            array entries;
            if (need->filled || need->kind != VARIATE_INPUT_NUMBERS || need->columns.length ||
                label_compare(heading, (label){span_of(need->name), false}) != LABEL_SAME)
                continue;
            for (size_t other = column + 1; other < cells->right; other++)
                if (label_compare(heading, table_label(cells, other)) == LABEL_SAME)
                    return file_refuse(cells->cells.file,
                                       "columns %zu and %zu are both headed '%s'; pick one with "
                                       "%s.column",
                                       column + 1, other + 1, need->name, need->name);
            if (!pick_column(cells, column, &parameter, &entries) ||
                !keep_array(sink, need, cells->cells.file, &entries))
                return false;
        }
    }
    return true;
}

static bool add_table(fields *sink, model_need *needs, size_t count, span bytes, bool *has_ids)
{
    enum { MOST_COLUMNS = 4096 };
    file source = fields_file(sink, NULL, bytes);
    table cells;
    bool read = files_open_table(&cells, &source, NULL) &&
                (cells.right <= MOST_COLUMNS ||
                 file_refuse(&source, "a table of inputs may have %d columns", MOST_COLUMNS)) &&
                add_headed(sink, needs, count, &cells);
    for (size_t column = cells.left; read && column < cells.right; column++)
        *has_ids |= table_is_headed_id(&cells, column);
    table_release(&cells);
    return read;
}

bool inputs_add_unnamed(fields *sink, model_need *needs, size_t count, span bytes)
{
    const request *out = sink->request;
    const variate_parameter *id = column_fields_unused(sink->columns);
    size_t before = out->model->count + out->argument_count, open = 0;
    model_need *last = NULL;
    if (id && !fields_add_file(sink, span_of(id->name), bytes))
        return false;
    for (size_t i = 0; i < count; i++) {
        model_need *need = &needs[i];
        if (!need->filled && need->columns.length && !add_file(sink, need, bytes))
            return false;
        open += !need->filled && need->required;
        last = !need->filled && need->required ? need : last;
    }
    bool is_table = !npy_has_magic(bytes) && !named_file_is_list(bytes);
    bool by_headings = is_table && (open != 1 || last->kind == VARIATE_INPUT_NUMBERS);
    bool has_ids = false;
    if (by_headings && !add_table(sink, needs, count, bytes, &has_ids))
        return false;
    /* Numbers that stand for something else must not fill an input that was forgotten. */
    bool is_taken = has_ids || out->model->count + out->argument_count > before;
    if (open == 1 && !last->filled && !(is_taken && last->kind == VARIATE_INPUT_NUMBERS))
        return add_file(sink, last, bytes);
    return out->model->count + out->argument_count > before ||
           problem_set(sink->why, 400, NULL,
                       "the body fills no input of the model; head its columns with their names, "
                       "or send each as NAME=@FILE");
}
