#include "parse/model/correlations.h"

#include "basics.h"
#include "files/block.h"
#include "files/read.h"
#include "input/decoded.h"
#include "parse/checked.h"
#include "parse/named_file.h"
#include "text/escape.h"
#include "text/unicode.h"

/* Room for a name in any spelling, and for enough of what is none to show that. */
enum { SPELLING_ROOM = 6 * MODEL_NAME_SIZE, MOST_LABELS = 1024 };

/* The column with the rows' labels, or `right` if there is none. */
static size_t label_column(const block *cells)
{
    const table *source = cells->table;
    size_t column = source->left;
    while (column < source->right && (block_has_column(cells, column) ||
                                      grid_kind(&source->cells, cells->top, column) != CELL_WORD))
        column++;
    return column;
}

static label label_at(const block *cells, size_t index)
{
    const table *source = cells->table;
    return source->headings != TABLE_UNHEADED
               ? table_label(source, cells->columns[index])
               : grid_label(&source->cells, cells->top + index, label_column(cells));
}

/* Gives the bytes that it takes with its terminator. `out` may be NULL. */
static size_t spell(label name, char *out)
{
    char plain[SPELLING_ROOM];
    span text = {name.text.start, least(name.text.length, sizeof plain)};
    size_t length = unicode_mend(name.json ? escape_decode_json(text, plain) : text, out);
    if (out)
        out[length] = '\0';
    return length + 1;
}

static bool copy_labels(const block *cells, holding *labels)
{
    const file *source = cells->table->cells.file;
    size_t size = cells->width * sizeof(char *);
    for (size_t i = 0; i < cells->width; i++)
        size += spell(label_at(cells, i), NULL);
    char **names = memory_take(source->allocator, size, source->why);
    *labels = (holding){names, size};
    for (size_t i = 0, used = cells->width * sizeof *names; names && i < cells->width; i++) {
        names[i] = (char *)names + used;
        used += spell(label_at(cells, i), names[i]);
    }
    return names;
}

static void swap_rows(double *a, double *b, size_t width)
{
    for (size_t j = 0; j < width; j++) {
        double held = a[j];
        a[j] = b[j];
        b[j] = held;
    }
}

static bool order_rows(const block *cells, double *values)
{
    const grid *text = &cells->table->cells;
    size_t size = cells->width, column = label_column(cells), rows[MOST_LABELS];
    for (size_t i = 0; i < size; i++)
        rows[i] = cells->top + i;
    for (size_t i = 0; i < size && column < cells->table->right; i++) {
        label wanted = label_at(cells, i);
        size_t k = i;
        while (k < size && label_compare(grid_label(text, rows[k], column), wanted) != LABEL_SAME)
            k++;
        if (k == size)
            return file_refuse(text->file, "a column is headed '%s', but no row has that label",
                               quote(wanted.text).text);
        swap_rows(values + i * size, values + k * size, size);
        rows[k] = rows[i];
    }
    return true;
}

static bool read_cells(const table *source, const variate_parameter *parameter, array *out,
                       holding *labels)
{
    block cells = {source, source->top, source->bottom - source->top, source->numeric,
                   source->numeric_count};
    if (cells.width == cells.rows + 1 && table_column_counts(source, cells.columns[0])) {
        cells.columns++;
        cells.width--;
    }
    if (cells.width != cells.rows || cells.width > MOST_LABELS)
        return file_refuse(source->cells.file,
                           "the table has %zu rows and %zu columns of numbers; it must be square, "
                           "with at most %d",
                           cells.rows, cells.width, MOST_LABELS);
    if (!block_read(&cells, parameter, out))
        return false;
    if ((source->headings == TABLE_UNHEADED && label_column(&cells) == source->right) ||
        (order_rows(&cells, out->reals) && copy_labels(&cells, labels)))
        return true;
    array_release(out, source->cells.file->allocator);
    return false;
}

bool correlations_read(file *source, const variate_parameter *parameter, array *out,
                       holding *labels)
{
    decoded utf8;
    table cells;
    *labels = (holding){0};
    if (named_file_is_list(source->bytes) || !span_trim(source->bytes).length)
        return named_file_read(source, parameter, out);
    if (!decoded_make(&utf8, source->bytes, source->allocator, source->why))
        return false;
    source->bytes = utf8.text;
    bool read =
        files_open_table(&cells, source, parameter) && read_cells(&cells, parameter, out, labels);
    table_release(&cells);
    decoded_release(&utf8, source->allocator);
    return read;
}
