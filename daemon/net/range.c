#include "net/range.h"

/* Digits only. A number too large to hold lies past the end of any body, so it saturates. */
static bool read_position(span text, uint64_t *value)
{
    *value = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.start[i] < '0' || text.start[i] > '9')
            return false;
        if (__builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, text.start[i] - '0', value))
            *value = UINT64_MAX;
    }
    return text.length > 0;
}

static range from_to(uint64_t first, uint64_t last, uint64_t size)
{
    if (first >= size)
        return (range){.status = RANGE_UNSATISFIABLE};
    return (range){RANGE_PART, first, (last < size ? last + 1 : size) - first};
}

range range_read(span header, uint64_t size)
{
    const range whole = {RANGE_WHOLE, 0, size};
    if (!span_is(span_trim(span_split(&header, '=')), "bytes") || header.length == 0 ||
        !memchr(header.start, '-', header.length))
        return whole;
    span before = span_trim(span_split(&header, '-'));
    span after = span_trim(header);

    uint64_t first, last = UINT64_MAX, suffix;
    if (before.length == 0) {
        if (!read_position(after, &suffix) || (size == 0 && suffix > 0))
            return whole;
        return from_to(suffix < size ? size - suffix : 0, last, size);
    }
    if (!read_position(before, &first) || (after.length > 0 && !read_position(after, &last)) ||
        last < first)
        return whole;
    return from_to(first, last, size);
}

static bool is_exactly(span text, const char *word)
{
    return span_take(&text, word) && text.length == 0;
}

bool range_is_current(span if_range, const char *etag)
{
    return !if_range.start || is_exactly(span_trim(if_range), etag);
}

static bool names_tag(span list, const char *etag, bool weakly)
{
    while (list.length > 0) {
        span tag = span_trim(span_split(&list, ','));
        if (weakly)
            span_take(&tag, "W/");
        if (is_exactly(tag, "*") || (etag && is_exactly(tag, etag)))
            return true;
    }
    return false;
}

bool range_is_wanted(span if_match, const char *etag)
{
    return if_match.length == 0 || names_tag(if_match, etag, false);
}

bool range_is_known(span if_none_match, const char *etag)
{
    return names_tag(if_none_match, etag, true);
}
