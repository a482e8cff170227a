#include "parse/named_file.h"

#include "files/items.h"
#include "files/labelled.h"
#include "files/npy.h"
#include "files/read.h"
#include "input/decoded.h"
#include "parse/list.h"
#include "text/unicode.h"

bool named_file_is_list(span text)
{
    span rest = span_trim_start(text);
    return (span_take(&rest, "[") || span_take(&rest, "(")) && !labelled_recognises(text);
}

static bool is_one_number(span value)
{
    return cell_kind_of(value) == CELL_NUMBER && !span_has(value, ',');
}

bool named_file_is_likely(span value)
{
    if (span_has_line_end(value) && !named_file_is_list(value) && !is_one_number(value))
        return true;
    return npy_has_magic(value) || labelled_recognises(value) ||
           (value.length > 2 && unicode_detect(value).unit > 1);
}

/* In 1,5;2,5; on several lines, the grammar of lists would take each cell for a row. */
static bool has_semicolon_cells(span text)
{
    span line = span_trim(span_take_line(&text));
    span_split(&line, ';');
    return line.length && span_trim(text).length;
}

/* Whether the grammar of lists may have read it rightly. A square matrix has always been. */
static bool is_plausible(span text, const array *list)
{
    return (list->shape.axes == 2 && list->shape.lengths[0] == list->shape.lengths[1]) ||
           !has_semicolon_cells(text);
}

/* A line that ends with no comma or semicolon, before another, is none of that grammar's. */
static bool has_bare_line_end(span text)
{
    span line = span_trim(span_take_line(&text)), rest = span_trim(text);
    return span_digit_at(line, line.length - 1) && span_digit_at(rest, 0);
}

/* Takes over `list`. */
static bool keep_columns(const file *source, const variate_parameter *parameter, array *list,
                         array *out)
{
    request_array form = {list->exact ? 'i' : 'f', sizeof(double), .shape = list->shape,
                          .items = list->reals};
    bool kept = items_copy(source, &form, parameter, out);
    array_release(list, source->allocator);
    return kept;
}

/* As a table where that is the same, since the cells of its other columns may hold anything. */
static bool read_columns(file *source, span text, const variate_parameter *parameter, array *out)
{
    bool is_list = named_file_is_list(text) && !labelled_is_rows(text);
    if (is_list || (parameter->kind == VARIATE_MATRIX && span_has(text, ';'))) {
        array list;
        if (list_read(text, parameter, source->allocator, &list, source->why)) {
            if (is_list || is_plausible(text, &list))
                return keep_columns(source, parameter, &list, out);
            array_release(&list, source->allocator);
        } else if (is_list || source->why->status != 400) {
            return false;
        }
    }
    return files_read_table(source, parameter, out);
}

static bool read_text(file *source, const variate_parameter *parameter, array *out)
{
    span text = span_trim(source->bytes);
    if (!text.length)
        return file_refuse(source, "the file is empty");
    if (source->columns.length)
        return read_columns(source, text, parameter, out);
    if (named_file_is_list(text))
        return list_read(text, parameter, source->allocator, out, source->why);
    if (!parameter->per_value && !has_bare_line_end(text)) {
        if (list_read(text, parameter, source->allocator, out, source->why)) {
            if (is_plausible(text, out))
                return true;
            array_release(out, source->allocator);
        } else if (source->why->status != 400) {
            return false;
        }
    }
    return files_read_table(source, parameter, out);
}

bool named_file_read(file *source, const variate_parameter *parameter, array *out)
{
    source->parameter = parameter->name;
    if (npy_has_magic(source->bytes))
        return npy_read(source, parameter, out);
    decoded utf8;
    if (!decoded_make(&utf8, source->bytes, source->allocator, source->why))
        return false;
    source->bytes = utf8.text;
    bool read = read_text(source, parameter, out);
    decoded_release(&utf8, source->allocator);
    return read;
}

bool named_file_refuse_path(const char *name, span value, problem *why)
{
    return problem_set(why, 400, name,
                       "%s='%s' names a file, and the daemon opens none; send its contents, as "
                       "curl -F %s=@FILE does",
                       name, quote(value).text, name);
}
