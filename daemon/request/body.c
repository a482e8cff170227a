#include "request/body.h"

#include <ctype.h>

#include "input/memory.h"
#include "request/object.h"
#include "request/query.h"
#include "text/unicode.h"

static bool is_form(span text)
{
    unsigned char first = (unsigned char)text.start[0];
    return (isalpha(first) || first == '&' || first == '%') && span_has(text, '=');
}

static bool read_utf8(fields *sink, span body)
{
    span text = span_trim(body);
    if (!text.length)
        return true;
    if (text.start[0] == '{' || text.start[0] == '/')
        return object_read(sink, body);
    sink->source = FIELD_IN_FORM;
    if (is_form(text))
        return query_read(sink, text);
    return problem_set(sink->why, 400, NULL,
                       "the body starts with '%s'; it must be a JSON object such as {\"n\":5}, or "
                       "a URL-encoded form such as n=5, and neither compressed nor multipart",
                       quote(text).text);
}

bool body_read(fields *sink, span body)
{
    if (!body.length)
        return true;
    unicode_encoding encoding = unicode_detect(body);
    if (encoding.unit == 1)
        return read_utf8(sink, body);

    const variate_allocator *allocator = sink->request->limits.allocator;
    size_t length = unicode_convert(body, encoding, NULL);
    char *utf8 = memory_take(allocator, length, sink->why);
    if (!utf8)
        return false;
    unicode_convert(body, encoding, utf8);
    bool read = read_utf8(sink, (span){utf8, length});
    memory_return(allocator, utf8, length);
    return read;
}
