#include "files/labelled.h"

#include "input/members.h"

/* orient='tight' has five. */
enum { MOST_SPLIT_MEMBERS = 8 };

static bool starts_with(span text, const char *bracket)
{
    text = span_trim_start(text);
    return span_take(&text, bracket);
}

static bool is_nested(span text)
{
    return starts_with(text, "{") || starts_with(text, "[");
}

bool labelled_recognises(span text)
{
    text = span_trim_start(text);
    span_take(&text, "[");
    return starts_with(text, "{");
}

/* Those members of the outer object that are arrays, and have a meaning in orient='split'. */
typedef struct split {
    span columns, index, data;
    bool schema;
} split;

static bool find_split(span text, split *out)
{
    *out = (split){0};
    problem ignored;
    members outer = {.all = text, .why = &ignored};
    if (!members_open(&outer, text))
        return false;
    for (size_t count = 0; !outer.ended; count++) {
        span name, value;
        if (count == MOST_SPLIT_MEMBERS || !members_take(&outer, &name, &value))
            return false;
        span *slot = span_is(name, "columns") ? &out->columns
                     : span_is(name, "index") ? &out->index
                     : span_is(name, "data")  ? &out->data
                                              : NULL;
        if (slot && starts_with(value, "["))
            *slot = value;
        out->schema |= span_is(name, "schema");
    }
    return out->data.length && (out->columns.length || out->index.length || out->schema);
}

bool labelled_is_split(span text)
{
    split parts;
    return find_split(text, &parts);
}

static bool open_in(const grid *cells, members *cursor, span json)
{
    const file *source = cells->file;
    *cursor = (members){.all = source->bytes, .parameter = source->parameter, .why = source->why};
    return members_open(cursor, json);
}

static bool add_blank(grid *cells, span where)
{
    return grid_add(cells, (span){where.start, 0});
}

/* A row of the grid has at least one cell, and all are equally long. */
static bool end_run(grid *cells, span json)
{
    size_t length = cells->cell_count - grid_row_start(cells, cells->rows);
    if (length && (!cells->rows || length == grid_width(cells, 0)))
        return grid_end_row(cells);
    return file_refuse(cells->file, "%s, %s", grid_mention_at(cells, json, 0).text,
                       length ? "which is not as long as the others" : "which is empty");
}

/* Ends a run with the names of the members of `json`. */
static bool add_names(grid *cells, span json)
{
    members inner;
    if (!open_in(cells, &inner, json))
        return false;
    for (span name, value; !inner.ended;)
        if (!members_take(&inner, &name, &value) || !grid_add(cells, name))
            return false;
    return end_run(cells, json);
}

/* Ends a run with the values. If `labelled`, each must have the name that the first run has. */
static bool add_values(grid *cells, span json, bool labelled)
{
    members inner;
    if (!open_in(cells, &inner, json))
        return false;
    for (span name, value; !inner.ended;) {
        size_t at = cells->cell_count - grid_row_start(cells, cells->rows);
        if (!members_take(&inner, &name, &value))
            return false;
        span expected = labelled ? grid_cell(cells, 0, at) : name;
        if (name.length != expected.length || memcmp(name.start, expected.start, name.length) != 0)
            return file_refuse(cells->file,
                               "%s where the first object has '%s'; all must have the same names "
                               "in the same order, with none left out",
                               grid_mention_at(cells, name, 0).text, quote(expected).text);
        if (!grid_add(cells, value))
            return false;
    }
    return end_run(cells, json);
}

/* Each member of `json` makes a run. An object's runs start with the member's name. */
static bool add_runs(table *self, span json)
{
    grid *cells = &self->cells;
    members outer;
    if (!open_in(cells, &outer, json))
        return false;
    bool labelled = false;
    for (span name, value; !outer.ended;) {
        if (!members_take(&outer, &name, &value))
            return false;
        if (!cells->rows && starts_with(value, "{")) {
            labelled = true;
            if ((outer.named && !add_blank(cells, value)) || !add_names(cells, value))
                return false;
        }
        if ((outer.named && !grid_add(cells, name)) || !add_values(cells, value, labelled))
            return false;
    }
    cells->transposed = outer.named;
    self->indexed = outer.named && labelled;
    return true;
}

static bool add_series(table *self, span json)
{
    grid *cells = &self->cells;
    bool added = add_blank(cells, json) && add_names(cells, json) && add_blank(cells, json) &&
                 add_values(cells, json, false);
    cells->transposed = self->indexed = true;
    return added;
}

static bool add_split(table *self, const split *parts)
{
    grid *cells = &self->cells;
    members index = {.ended = true}, data;
    if ((parts->index.length && !open_in(cells, &index, parts->index)) ||
        !open_in(cells, &data, parts->data) || !add_blank(cells, parts->data) ||
        !(parts->columns.length ? add_values(cells, parts->columns, false)
                                : add_blank(cells, parts->data) && grid_end_row(cells)))
        return false;
    self->indexed = true;
    for (span name, row; !data.ended;) {
        span key = {data.rest.start, 0};
        if ((!index.ended && !members_take(&index, &name, &key)) || !grid_add(cells, key) ||
            !members_take(&data, &name, &row) ||
            !(is_nested(row) ? add_values(cells, row, false)
                             : grid_add(cells, row) && end_run(cells, row)))
            return false;
    }
    return true;
}

/* JSON does not promise to keep an object's order, and sorting as text puts 10 before 2. */
static bool check_key_order(const table *self)
{
    const grid *cells = &self->cells;
    size_t fall = 0;
    bool sorted_as_text = true;
    int64_t last = -1, next;
    for (size_t row = self->top; row < self->bottom; row++, last = next) {
        span before = grid_cell(cells, row - 1, 0), key = grid_cell(cells, row, 0);
        if (!cell_is_ordinal(key, &next))
            return true;
        fall = fall || next > last ? fall : row;
        size_t shared = before.length < key.length ? before.length : key.length;
        sorted_as_text &= memcmp(before.start, key.start, shared) <= 0;
    }
    if (fall && sorted_as_text)
        return file_refuse(cells->file,
                           "%s after a greater number: the entries belong either in the order of "
                           "the text or in that of their numbers; send an array",
                           grid_mention_of(cells, fall, 0).text);
    if (fall)
        file_note(cells->file,
                  "the entries were taken in the order of the text, which is not that of "
                  "their numbers. For the other order, sort them first");
    return true;
}

static bool add_cells(table *self, span json)
{
    split parts;
    if (find_split(json, &parts))
        return parts.schema ? add_runs(self, parts.data) : add_split(self, &parts);
    members outer;
    span name, first = {0};
    if (!open_in(&self->cells, &outer, json) ||
        (!outer.ended && !members_take(&outer, &name, &first)))
        return false;
    return is_nested(first) ? add_runs(self, json) : add_series(self, json);
}

bool labelled_read(table *self)
{
    grid *cells = &self->cells;
    cells->json = true;
    if (!add_cells(self, cells->file->bytes))
        return false;
    size_t runs = cells->rows, steps = runs ? grid_width(cells, 0) : 0;
    self->headings = TABLE_HEADED;
    self->top = 1;
    self->bottom = cells->transposed ? steps : runs;
    self->right = cells->transposed ? runs : steps;
    if (self->bottom <= self->top)
        return file_refuse(cells->file, "the JSON has no entries");
    return !cells->transposed || !self->indexed || check_key_order(self);
}

bool labelled_is_rows(span text)
{
    text = span_trim_start(text);
    return span_take(&text, "[") && starts_with(text, "[");
}

bool labelled_read_rows(table *self)
{
    self->cells.json = true;
    return add_runs(self, self->cells.file->bytes);
}
