#include "parse/body.h"

#include "files/multipart.h"
#include "files/npy.h"
#include "input/decoded.h"
#include "parse/object.h"
#include "parse/query.h"
#include "parse/unnamed_file.h"

/* A table's title may hold an equals sign too. */
static bool is_form(const fields *sink, span text)
{
    char first = text.start[0];
    if (!(ascii_is_letter(first) || first == '&' || first == '%') || !span_has(text, '='))
        return false;
    return first == '&' || !span_has_line_end(text) ||
           fields_know_name(sink, span_split(&text, '='));
}

static bool read_utf8(fields *sink, span body, bool is_file)
{
    span text = span_trim(body);
    if (!text.length && !is_file)
        return true;
    bool is_object = span_has((span){text.start, text.length > 0}, '{');
    sink->source = is_object ? FIELD_IN_JSON : FIELD_IN_FORM;
    if (is_object && !unnamed_file_is_table(sink, text))
        return object_read(sink, body);
    if (!is_file && is_form(sink, text))
        return query_read(sink, text);
    if (is_file || is_object || text.start[0] == '[' || span_has_line_end(body) ||
        file_foreign_kind(body))
        return unnamed_file_read(sink, body);
    return problem_set(
        sink->why, 400, NULL,
        "the body '%s' has no line end. If it is a file, curl -d has stripped them: "
        "use --data-binary. Otherwise it must be a JSON object such as {\"n\":5}, or "
        "a URL-encoded form such as n=5",
        quote(text).text);
}

/* `is_file` if it is known to have come whole. */
static bool read_unnamed(fields *sink, span bytes, bool is_file)
{
    if (npy_has_magic(bytes))
        return unnamed_file_read(sink, bytes);
    const variate_allocator *allocator = sink->request->host.allocator;
    decoded utf8;
    if (!decoded_make(&utf8, bytes, allocator, sink->why))
        return false;
    bool read = read_utf8(sink, utf8.text, is_file);
    decoded_release(&utf8, allocator);
    return read;
}

bool body_add_part(fields *sink, const request_part *part)
{
    sink->source = FIELD_IN_FORM;
    if (part->array)
        return fields_add_lent(sink, part->name, part->array);
    return part->filename.length ? fields_add_file(sink, part->name, part->value)
                                 : fields_add(sink, part->name, part->value);
}

/* Most examples of an upload call it `file`. It stands for a body, and so is read last. */
static bool read_parts(fields *sink, multipart *parts)
{
    span unnamed = {0};
    for (request_part part; !parts->ended;) {
        if (!multipart_take(parts, &part, sink->why))
            return false;
        if (span_is(part.name, "file") && !unnamed.start)
            unnamed = part.value;
        else if (!body_add_part(sink, &part))
            return false;
    }
    return !unnamed.start || read_unnamed(sink, unnamed, true);
}

bool body_read(fields *sink, span body, bool is_file)
{
    if (!body.length && !is_file)
        return true;
    multipart parts;
    return !npy_has_magic(body) && multipart_open(&parts, body) ? read_parts(sink, &parts)
                                                                : read_unnamed(sink, body, is_file);
}
