#include "files/columns.h"

#include <inttypes.h>

#include "files/cell.h"

static span take_name(span *text)
{
    bool quoted = false;
    span name = {text->start, 0};
    for (; name.length < text->length && (quoted || name.start[name.length] != ','); name.length++)
        quoted ^= name.start[name.length] == '"';
    *text = span_after(*text, name.length + (name.length < text->length));
    return span_trim(name);
}

bool columns_read(const file *source, column_names *out)
{
    span rest = span_unwrap(source->columns, '[', ']');
    bool json = rest.length < source->columns.length;
    out->count = 0;
    do {
        span name = take_name(&rest);
        if (!cell_text(name).length || out->count == COLUMNS_MOST)
            return file_refuse(source,
                               "%s.column='%s' must be 1 to %d headings or numbers, with commas "
                               "between them",
                               source->parameter, quote(source->columns).text, COLUMNS_MOST);
        int64_t number;
        bool counts = (json || !cell_is_quoted(name)) && cell_is_ordinal(name, &number);
        out->each[out->count++] =
            (column_name){{cell_text(name), json}, counts ? (uint64_t)number : 0};
    } while (rest.length);
    return true;
}

bool columns_refuse_number(const file *source, uint64_t number, uint64_t width)
{
    return file_refuse(source,
                       "%s.column asks for column %" PRIu64 ", but they count from 1 to %" PRIu64,
                       source->parameter, number, width);
}
