/* A column's name has only letters, digits and _, so no format need quote or escape it. */
#include "encode/model_head.h"

#include "encode/entries.h"
#include "encode/npy.h"
#include "parse/argument.h"
#include "text/put.h"

enum {
    COLUMN_ROOM = sizeof "('', '<f8'), ", /* Without its name. */
    INPUT_ROOM = 256,                     /* Without its labels and entries. */
    NPY_START = 12,                       /* The magic, the version and a length of 32 bits. */
    NUMPY_LONGEST = 10000,
};

static size_t columns_size(const variate_model *model)
{
    const variate_column *column;
    size_t size = 0;
    for (size_t i = 0; (column = variate_model_column_at(model, i)); i++)
        size += strlen(column->name) + COLUMN_ROOM - 1;
    return size;
}

size_t model_head_size(const request *checked, const variate_model *model)
{
    size_t size = (size_t)2 * NPY_HEADER_SIZE + columns_size(model) +
                  strlen(variate_model_text(model)) * PUT_ESCAPED_BYTE;
    for (size_t i = 0; i < checked->model->count; i++) {
        const variate_input *input = &checked->model->inputs[i];
        size_t entries = argument_entries(&input->argument);
        size += INPUT_ROOM + (entries > ENTRIES_MOST_SHOWN ? 0 : entries * ENTRIES_LONGEST);
        size += input->labels ? input->argument.length * (MODEL_NAME_SIZE + 2) : 0;
    }
    return size;
}

static char *put_entries(char *out, const request *checked, const variate_argument *argument)
{
    shape lengths = {argument->kind == VARIATE_MATRIX ? 2 : 1,
                     {argument->length, argument->columns}};
    if (argument->kind == VARIATE_REAL)
        return put_json_real(out, argument->real);
    if (argument_entries(argument) > ENTRIES_MOST_SHOWN)
        return entries_put_summary(out, checked, argument, NULL, true);
    return entries_put(out, NULL, argument, &lengths, true);
}

/* With labels it is as pandas writes with orient='split', which can be sent back. */
static char *put_input(char *out, const request *checked, const variate_input *input)
{
    out = put(put(put(out, ",\""), input->argument.name), "\":");
    if (!input->labels)
        return put_entries(out, checked, &input->argument);
    for (size_t i = 0; i < input->argument.length; i++)
        out = put_json_string(put(out, i ? "," : "{\"columns\":["), input->labels[i]);
    return put(put_entries(put(out, "],\"data\":"), checked, &input->argument), "}");
}

char *model_head_params(char *out, const request *checked, const variate_model *model)
{
    const request_model *sent = checked->model;
    out = put_json_string(put(out, "\"model\":"), variate_model_text(model));
    if (sent->has_tol)
        out = put_json_real(put(out, ",\"tol\":"), sent->tol);
    for (size_t i = 0; i < sent->count; i++)
        out = put_input(out, checked, &sent->inputs[i]);
    return out;
}

char *model_head_columns(char *out, const variate_model *model)
{
    const variate_column *column;
    for (size_t i = 0; (column = variate_model_column_at(model, i)); i++)
        out = put(put(put(out, i ? ",\"" : ",\"columns\":[\""), column->name), "\"");
    for (size_t i = 0; (column = variate_model_column_at(model, i)); i++)
        out = put(put(put(out, i ? ",\"" : "],\"dtypes\":[\""), variate_dtype_name(column->dtype)),
                  "\"");
    return put(out, "]");
}

char *model_head_csv(char *out, const variate_model *model)
{
    const variate_column *column;
    for (size_t i = 0; (column = variate_model_column_at(model, i)); i++)
        out = put(put(out, column->name), i + 1 < variate_model_width(model) ? "," : "\n");
    return out;
}

/* As NumPy does, it takes version 2 for a long header, and 3 for one that is not ASCII. */
char *model_head_npy(char *out, const variate_model *model, uint64_t rows)
{
    char *text = out + NPY_START, *end = put(text, "{'descr': [");
    const variate_column *column;
    for (size_t i = 0; (column = variate_model_column_at(model, i)); i++)
        end = put(put(put(end, i ? ", ('" : "('"), column->name),
                  column->dtype == VARIATE_I64 ? "', '<i8')" : "', '<f8')");
    end = put(put_unsigned(put(end, "], 'fortran_order': False, 'shape': ("), rows), ",), }");

    size_t length = (size_t)(end - text);
    unsigned char version = length < UINT16_MAX - NPY_HEADER_SIZE ? 1 : 2;
    for (size_t i = 0; i < length; i++)
        version = text[i] & 0x80 ? 3 : version;
    size_t start = version == 1 ? NPY_START - 2 : NPY_START, size = (start + length) / 64 * 64 + 64;
    uint32_t rest = (uint32_t)(size - start);
    memmove(out + start, text, length);
    memset(out + start + length, ' ', rest - length);
    out[size - 1] = '\n';
    memcpy(out, (const unsigned char[]){0x93, 'N', 'U', 'M', 'P', 'Y', version, 0}, 8);
    memcpy(out + 8, &rest, start - 8);
    return out + size;
}

void model_head_note(request *checked, const variate_model *model)
{
    size_t most = columns_size(model) + NPY_HEADER_SIZE;
    if (checked->format == REQUEST_NPY && most > NUMPY_LONGEST)
        notes_add(&checked->notes,
                  "The header is so long that numpy.load may need max_header_size=%zu", most);
}
