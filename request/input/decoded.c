#include "input/decoded.h"

#include "input/memory.h"
#include "text/comments.h"
#include "text/unicode.h"

static bool has_json_comments(span text)
{
    span start = span_trim_start(text);
    return start.length && span_has(span_of("{[/"), start.start[0]) && comments_blank(text, NULL);
}

bool decoded_make(decoded *self, span bytes, const variate_allocator *allocator, problem *why)
{
    *self = (decoded){.text = bytes};
    unicode_encoding encoding = unicode_detect(bytes);
    if (encoding.unit > 1) {
        size_t size = unicode_convert(bytes, encoding, NULL);
        char *utf8 = memory_take(allocator, size, why);
        if (!utf8)
            return false;
        *self = (decoded){{utf8, unicode_convert(bytes, encoding, utf8)}, utf8, size};
    }
    if (!has_json_comments(self->text))
        return true;
    size_t size = self->text.length;
    char *blanked = memory_take(allocator, size, why);
    if (blanked)
        comments_blank(self->text, blanked);
    decoded_release(self, allocator);
    *self = (decoded){{blanked, size}, blanked, size};
    return blanked != NULL;
}

void decoded_release(decoded *self, const variate_allocator *allocator)
{
    memory_return(allocator, self->copy, self->size);
    self->copy = NULL;
}
