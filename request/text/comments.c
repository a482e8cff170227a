#include "text/comments.h"

/* The length of the comment that starts `text`, or 0. */
static size_t comment_length(span text)
{
    span rest = text;
    if (span_take(&rest, "//"))
        return 2 + span_split(&rest, '\n').length;
    const char *end = span_take(&rest, "/*") ? memmem(rest.start, rest.length, "*/", 2) : NULL;
    return end ? (size_t)(end + 2 - text.start) : 0;
}

bool comments_blank(span json, char *out)
{
    bool found = false, quoted = false;
    if (out)
        memcpy(out, json.start, json.length);
    for (size_t at = span_has(json, '/') ? 0 : json.length; at < json.length; at++) {
        char character = json.start[at];
        quoted ^= character == '"';
        at += quoted && character == '\\';
        if (quoted || character != '/')
            continue;
        size_t length = comment_length(span_after(json, at));
        if (!length)
            break; /* No JSON has a slash here. */
        for (size_t i = at; out && i < at + length; i++)
            out[i] = out[i] == '\n' ? '\n' : ' ';
        at += length - 1;
        found = true;
    }
    return found;
}
