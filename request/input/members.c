#include "input/members.h"

#include <limits.h>

#include "text/position.h"

static bool expected(const members *self, const char *what)
{
    const char *subject = self->parameter ? self->parameter : "the body";
    position at = position_of(self->all, self->rest.start);
    if (!self->rest.length)
        return problem_set(self->why, 400, self->parameter,
                           "%s is not valid JSON: it ends on line %zu, where %s should follow",
                           subject, at.line, what);
    span found = self->rest;
    return problem_set(self->why, 400, self->parameter,
                       "%s is not valid JSON: line %zu, column %zu has '%s' in place of %s",
                       subject, at.line, at.column, quote(span_trim(span_split(&found, '\n'))).text,
                       what);
}

static inline void skip_spaces(members *self)
{
    if (self->rest.length && (signed char)self->rest.start[0] <= ' ')
        self->rest = span_trim_start(self->rest);
}

static inline bool take(members *self, const char *token)
{
    skip_spaces(self);
    return span_take(&self->rest, token);
}

static span take_length(members *self, size_t length)
{
    span taken = {self->rest.start, length};
    self->rest = span_after(self->rest, length);
    return taken;
}

/* The index of the quote that ends the string whose inside starts at `at`, or else the length. */
static size_t string_end(members *self, size_t at)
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
static bool take_string(members *self, span *inside)
{
    *inside = take_length(self, string_end(self, 0));
    return span_take(&self->rest, "\"") || expected(self, "a closing quote");
}

/*
 * An array or object. What is inside is for the reader of the value to judge. Where that holds an
 * object, it will be cut up in turn, and an escaped quote must stay as it is until then.
 */
static bool take_nested(members *self, span *value)
{
    span text = self->rest;
    size_t depth = 0;
    bool name_escaped = self->escaped, has_object = false;
    for (size_t at = 0; at < text.length; at++) {
        char character = text.start[at];
        if (character == '"') {
            at = string_end(self, at + 1);
        } else if (character == '[' || character == '{') {
            depth++;
            has_object |= character == '{';
        } else if ((character == ']' || character == '}') && --depth == 0) {
            *value = take_length(self, at + 1);
            self->escaped = has_object ? name_escaped : self->escaped;
            return true;
        }
    }
    take_length(self, text.length);
    return expected(self, "a closing bracket");
}

static bool ends_bare(char character)
{
    static const bool marks[UCHAR_MAX + 1] = {
        [','] = true, [':'] = true, ['"'] = true, ['['] = true,
        [']'] = true, ['{'] = true, ['}'] = true, ['\n'] = true};
    return marks[(unsigned char)character];
}

/* A number or a word. In an object it takes in the comma of 1,5, so that a refusal can name it. */
static bool take_bare(members *self, span *value)
{
    span text = self->rest;
    size_t length = 0;
    while (length < text.length &&
           (!ends_bare(text.start[length]) ||
            (self->named && text.start[length] == ',' && span_digit_at(text, length + 1))))
        length++;
    if (!length)
        return expected(self, "a value");
    *value = span_trim(take_length(self, length));
    if (span_is(*value, "null"))
        value->length = 0;
    return true;
}

static bool take_value(members *self, span *value)
{
    if (take(self, "\""))
        return take_string(self, value);
    if (self->rest.length && (self->rest.start[0] == '[' || self->rest.start[0] == '{'))
        return take_nested(self, value);
    return take_bare(self, value);
}

static bool take_name(members *self, span *name)
{
    if (!take(self, "\""))
        return expected(self, "a name in double quotes");
    return take_string(self, name) && (take(self, ":") || expected(self, "':'"));
}

/* Takes the closing bracket, if it is next. Nothing may follow that. */
static bool take_end(members *self)
{
    self->ended = take(self, self->named ? "}" : "]");
    skip_spaces(self);
    return !self->ended || !self->rest.length ||
           expected(self, self->parameter ? "the end of the file" : "the end of the body");
}

bool members_open(members *self, span json)
{
    self->rest = json;
    self->named = take(self, "{");
    return self->named || take(self, "[") ? take_end(self) : expected(self, "'{' or '['");
}

bool members_take(members *self, span *name, span *value)
{
    self->escaped = false;
    *name = (span){self->rest.start, 0};
    if ((self->named && !take_name(self, name)) || !take_value(self, value))
        return false;
    bool comma = take(self, ","); /* One after the last member does no harm. */
    return take_end(self) &&
           (comma || self->ended || expected(self, self->named ? "',' or '}'" : "',' or ']'"));
}
