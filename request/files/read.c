#include "files/read.h"

#include "files/labelled.h"
#include "files/layout.h"
#include "text/names.h"

bool files_open_table(table *out, file *source, const variate_parameter *likely)
{
    *out = (table){.cells.file = source};
    const char *kind = file_foreign_kind(source->bytes);
    if (kind)
        return file_refuse(source, "this is %s; send a text table such as CSV, npy, or JSON", kind);
    if (source->bytes.length > GRID_MAX_TEXT)
        return file_refuse(source, "a table may have at most %zu bytes; send npy", GRID_MAX_TEXT);
    if (labelled_recognises(source->bytes))
        return labelled_read(out);
    return layout_read(out, !likely || !(pick_wants_square(likely) || file_wants_whole(likely)));
}

static bool is_headed_by(const table *source, size_t column, const variate_parameter *parameter)
{
    names_word word = names_word_of(table_heading(source, column));
    return variate_same_name(parameter->name, word.text) ||
           names_include(parameter->aliases, word.text);
}

static bool pick_named(table *source, const variate_parameter *parameter, array *out)
{
    /* A list is hardly ever one entry: a row headed p,q,r is three. */
    bool is_row = source->bottom - source->top == 1 && !parameter->per_value;
    if (parameter->kind == VARIATE_MATRIX || is_row)
        return pick_all(source, parameter, true, out);
    size_t found = source->right;
    for (size_t column = source->left; column < source->right; column++) {
        if (!is_headed_by(source, column, parameter))
            continue;
        if (found < column)
            return file_refuse(source->cells.file,
                               "columns %zu and %zu are headed '%s' and '%s', and either could be "
                               "meant; send one",
                               found + 1, column + 1, quote(table_heading(source, found)).text,
                               quote(table_heading(source, column)).text);
        found = column;
    }
    return found < source->right ? pick_column(source, found, parameter, out)
                                 : pick_all(source, parameter, true, out);
}

bool files_read_table(file *source, const variate_parameter *parameter, array *out)
{
    table cells;
    bool read = files_open_table(&cells, source, parameter) && pick_named(&cells, parameter, out);
    table_release(&cells);
    return read;
}
