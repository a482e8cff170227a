/*
 * Cuts a JSON object into its members, and hands each value on as text, in place.
 *
 * jansson cannot do this job. It fails on a bare seed of 2^63 or more, passes 1e30 through a
 * double, and drops or refuses a repeated name; and its tree, which can take 80 times the body's
 * size, would be built before any limit could be checked.
 */
#include "request/object.h"

#include "text/comments.h"

typedef struct cursor {
    span all, rest;
    problem *why;
    bool escaped; /* Whether a string of this member holds a backslash. */
} cursor;

static bool expected(const cursor *self, const char *what)
{
    size_t line = 1, column = 1;
    for (const char *at = self->all.start; at < self->rest.start; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 1 : column + ((*at & 0xC0) != 0x80);
    }
    if (!self->rest.length)
        return problem_set(
            self->why, 400, NULL,
            "the body is not valid JSON: it ends on line %zu, where %s should follow", line, what);
    span found = self->rest;
    return problem_set(self->why, 400, NULL,
                       "the body is not valid JSON: line %zu, column %zu has '%s' in place of %s",
                       line, column, quote(span_trim(span_split(&found, '\n'))).text, what);
}

static bool take(cursor *self, const char *token)
{
    self->rest = span_trim_start(self->rest);
    return span_take(&self->rest, token);
}

static span take_length(cursor *self, size_t length)
{
    span taken = {self->rest.start, length};
    self->rest = span_after(self->rest, length);
    return taken;
}

/* The index of the quote that ends the string whose inside starts at `at`, or else the length. */
static size_t string_end(cursor *self, size_t at)
{
    span text = self->rest;
    for (; at < text.length && text.start[at] != '"'; at++) {
        if (text.start[at] == '\\' && at + 1 < text.length) {
            self->escaped = true;
            at++;
        }
    }
    return at;
}

/* After the opening quote. */
static bool take_string(cursor *self, span *inside)
{
    *inside = take_length(self, string_end(self, 0));
    return span_take(&self->rest, "\"") || expected(self, "a closing quote");
}

/* An array or object. What is inside is for the reader of the value to judge. */
static bool take_nested(cursor *self, span *value)
{
    span text = self->rest;
    size_t depth = 0;
    for (size_t at = 0; at < text.length; at++) {
        char character = text.start[at];
        if (character == '"') {
            at = string_end(self, at + 1);
        } else if (character == '[' || character == '{') {
            depth++;
        } else if ((character == ']' || character == '}') && --depth == 0) {
            *value = take_length(self, at + 1);
            return true;
        }
    }
    take_length(self, text.length);
    return expected(self, "a closing bracket");
}

/* A number or a word. It takes in the comma of 1,5, so that the refusal can name it. */
static bool take_bare(cursor *self, span *value)
{
    span text = self->rest;
    size_t length = 0;
    while (length < text.length && (!span_has(span_of(",:\"[]{}\n"), text.start[length]) ||
                                    (text.start[length] == ',' && span_digit_at(text, length + 1))))
        length++;
    if (!length)
        return expected(self, "a value");
    *value = span_trim(take_length(self, length));
    if (span_is(*value, "null"))
        value->length = 0;
    return true;
}

static bool take_value(cursor *self, span *value)
{
    if (take(self, "\""))
        return take_string(self, value);
    if (self->rest.length && (self->rest.start[0] == '[' || self->rest.start[0] == '{'))
        return take_nested(self, value);
    return take_bare(self, value);
}

static bool take_member(cursor *self, span *name, span *value)
{
    self->escaped = false;
    if (!take(self, "\""))
        return expected(self, "a name in double quotes");
    if (!take_string(self, name))
        return false;
    return take(self, ":") ? take_value(self, value) : expected(self, "':'");
}

static bool read_members(fields *sink, span json)
{
    cursor self = {.all = json, .rest = json, .why = sink->why};
    sink->source = FIELD_IN_JSON;
    if (!take(&self, "{"))
        return expected(&self, "'{'");
    for (bool ended = take(&self, "}"); !ended;) {
        span name = {0}, value = {0};
        if (!take_member(&self, &name, &value))
            return false;
        bool comma = take(&self, ","); /* One after the last member does no harm. */
        ended = take(&self, "}");
        if (!comma && !ended)
            return expected(&self, "',' or '}'");
        if (!(self.escaped ? fields_add_escaped(sink, name, value) : fields_add(sink, name, value)))
            return false;
    }
    self.rest = span_trim_start(self.rest);
    return !self.rest.length || expected(&self, "the end of the body");
}

bool object_read(fields *sink, span json)
{
    if (!comments_blank(json, NULL))
        return read_members(sink, json);
    const variate_allocator *allocator = sink->request->limits.allocator;
    char *plain = memory_take(allocator, json.length, sink->why);
    if (!plain)
        return false;
    comments_blank(json, plain);
    bool read = read_members(sink, (span){plain, json.length});
    memory_return(allocator, plain, json.length);
    return read;
}
