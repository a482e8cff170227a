#include "parse/query.h"

bool query_read(fields *sink, span query)
{
    while (query.length) {
        span value = span_split(&query, '&');
        bool escaped = span_has(value, '%') || span_has(value, '+');
        span name = span_split(&value, '=');
        if (!(escaped ? fields_add_escaped(sink, name, value) : fields_add(sink, name, value)))
            return false;
    }
    return true;
}
