/* The text is walked twice: first for its shape, and then, with memory, for its numbers. */
#include "parse/list.h"

#include <inttypes.h>
#include <stdio.h>

#include "parse/argument.h"
#include "text/escape.h"

typedef struct walk {
    const variate_parameter *parameter;
    problem *why;
    array *out; /* It has no memory on the first walk. */
    size_t count;
    uint64_t index[VARIATE_MAX_AXES];
    bool measured[VARIATE_MAX_AXES];
} walk;

typedef struct place {
    char text[32 + sizeof(shape_text)];
} place;

/* "cov[1][0]", from the first `axes` numbers of `index`. */
static place place_of(const walk *self, const uint64_t *index, size_t axes)
{
    place name;
    size_t used = (size_t)snprintf(name.text, sizeof name.text, "%s", self->parameter->name);
    for (size_t axis = 0; axis < axes; axis++)
        used += (size_t)snprintf(name.text + used, sizeof name.text - used, "[%" PRIu64 "]",
                                 index[axis]);
    return name;
}

static number_status read_number(const walk *self, span text)
{
    char plain[128];
    if (text.length && text.start[0] == '"') {
        text = span_unwrap(text, '"', '"');
        if (text.length <= sizeof plain)
            text = escape_decode_json(text, plain);
    }
    variate_kind kind = self->parameter->kind;
    if (kind != VARIATE_WHOLE && kind != VARIATE_WHOLE_LIST)
        return number_read_real(text, &self->out->reals[self->count]);
    int64_t whole = 0;
    number_status status = number_read_signed(text, &whole);
    return array_store_whole(self->out, self->count, whole) ? status : NUMBER_RANGE;
}

/* Whether only white space or semicolons stand between two numbers. */
static bool lacks_commas(span text)
{
    bool after_number = false, gap = false;
    for (size_t at = 0; at < text.length; at++) {
        char character = text.start[at];
        bool digit = span_digit_at(text, at) || character == '.';
        if (after_number && gap && (digit || character == '-'))
            return true;
        gap = ascii_is_space(character) || character == ';';
        after_number = digit || (after_number && gap);
    }
    return false;
}

const char *list_fault(span text, number_status status)
{
    if (status != NUMBER_MALFORMED && status != NUMBER_COMMA)
        return number_fault(status);
    if (text.length && ascii_is_letter(text.start[0]) && span_has(text, '('))
        return "is a program's code (send the numbers alone; NumPy's tolist() gives them)";
    if (lacks_commas(text))
        return "has a gap (write commas between entries, as NumPy's tolist() does, and nothing "
               "between thousands)";
    return number_fault(status);
}

static bool read_entry(const walk *self, span text)
{
    const variate_parameter *parameter = self->parameter;
    text = span_trim(text);
    number_status status = read_number(self, text);
    if (status == NUMBER_OK)
        return true;
    place at = place_of(self, self->index, self->out->shape.axes);
    if (!text.length)
        return problem_set(self->why, 400, parameter->name, "%s is empty; %s must be %s", at.text,
                           parameter->name, parameter->domain);
    return problem_set(self->why, 400, parameter->name, "%s='%s' %s; %s must be %s, %s", at.text,
                       quote(text).text, list_fault(text, status), parameter->name,
                       parameter->domain,
                       parameter->kind == VARIATE_MATRIX ? "written as 1,0;0,1 or [[1,0],[0,1]]"
                       : parameter->per_value            ? "or a list of them, such as [1,2,3]"
                                                         : "written as 1,2,3 or [1,2,3]");
}

/* A comma in quotes, as in "0,5", belongs to its entry, whose refusal then names it. */
static size_t entry_length(span row)
{
    bool quoted = false;
    size_t length = 0;
    for (; length < row.length && (quoted || row.start[length] != ','); length++)
        quoted ^= row.start[length] == '"';
    return length;
}

/* The first run along an axis sets its length, and the others must match. */
static bool end_axis(walk *self, size_t axis)
{
    static const uint64_t origin[VARIATE_MAX_AXES];
    uint64_t *length = &self->out->shape.lengths[axis];
    if (!self->measured[axis])
        *length = self->index[axis];
    self->measured[axis] = true;
    return *length == self->index[axis] ||
           problem_set(self->why, 400, self->parameter->name,
                       "%s has length %" PRIu64 ", but %s has length %" PRIu64
                       "; rows must be equally long",
                       place_of(self, self->index, axis).text, self->index[axis],
                       place_of(self, origin, axis).text, *length);
}

static bool walk_row(walk *self, span row)
{
    size_t axis = self->out->shape.axes - 1;
    self->index[axis] = 0;
    for (bool more = row.length > 0; more; self->index[axis]++, self->count++) {
        size_t length = entry_length(row);
        if (self->out->reals && !read_entry(self, (span){row.start, length}))
            return false;
        more = length < row.length;
        row = span_after(row, length + more);
    }
    return end_axis(self, axis);
}

static bool take(span *text, char mark)
{
    *text = span_trim_start(*text);
    return span_take(text, (const char[]){mark, '\0'});
}

/* Gives the bracket that will close it, or 0. */
static char take_opening(span *text)
{
    if (take(text, '['))
        return ']';
    return take(text, '(') ? ')' : '\0';
}

static span inside_of(span row, char closer)
{
    row = span_trim(row);
    row.length -= closer == ')' && row.length > 1 && row.start[row.length - 1] == ',';
    return row;
}

span list_unwrap(span text)
{
    span inside = text;
    char closer = take_opening(&inside);
    if (!closer || !inside.length || inside.start[inside.length - 1] != closer)
        return text;
    return inside_of((span){inside.start, inside.length - 1}, closer);
}

static bool refuse_nesting(const walk *self, size_t axes, span text)
{
    return problem_set(self->why, 400, self->parameter->name,
                       "%s must be a row in brackets, as in [[1,0],[0,1]], but '%s' is there",
                       place_of(self, self->index, axes).text, quote(text).text);
}

/* For what follows a row with no comma between: the next row, if NumPy printed them. */
static bool refuse_unparted(const walk *self, size_t axes, span text)
{
    span rest = text;
    if (!take_opening(&rest))
        return refuse_nesting(self, axes, text);
    return problem_set(self->why, 400, self->parameter->name,
                       "%s has no comma before it; write commas between rows and between entries, "
                       "as in [[1,0],[0,1]], which NumPy's tolist() gives",
                       place_of(self, self->index, axes).text);
}

/* [[1,0],[0,1]], to any depth. `open` brackets are open, and `closers` will close them. */
static bool walk_nested(walk *self, span text)
{
    char closers[VARIATE_MAX_AXES] = {0};
    size_t open = 0;
    do {
        for (; open < self->out->shape.axes; self->index[open++] = 0)
            if (!(closers[open] = take_opening(&text)))
                return refuse_nesting(self, open, text);
        open--;
        if (!span_has(text, closers[open]))
            return refuse_nesting(self, open, text);
        if (!walk_row(self, inside_of(span_split(&text, closers[open]), closers[open])))
            return false;
        for (; open; open--) {
            self->index[open - 1]++;
            bool comma = take(&text, ',');
            if ((comma && closers[open - 1] == ']') || !take(&text, closers[open - 1])) {
                if (comma)
                    break;
                return refuse_unparted(self, open, text);
            }
            if (!end_axis(self, open - 1))
                return false;
        }
    } while (open);
    return !text.length || refuse_nesting(self, 1, text);
}

static bool walk_all(walk *self, span text, size_t depth)
{
    self->count = 0;
    if (depth > 1)
        return walk_nested(self, text);
    text = list_unwrap(text);
    if (self->out->shape.axes == 1)
        return walk_row(self, text);
    for (self->index[0] = 0; text.length; self->index[0]++)
        if (!walk_row(self, span_trim(span_split(&text, ';'))))
            return false;
    return end_axis(self, 0);
}

bool list_read(span text, const variate_parameter *parameter, const variate_allocator *allocator,
               array *out, problem *why)
{
    walk self = {.parameter = parameter, .why = why, .out = out};
    text = span_trim(text);
    size_t depth = 0;
    for (span rest = text; take_opening(&rest);)
        depth++;
    bool semicolons = parameter->kind == VARIATE_MATRIX && span_has(text, ';');
    *out = (array){.shape.axes = depth > 1 ? depth : 1 + (size_t)semicolons,
                   .exact = parameter->kind == VARIATE_WHOLE};
    if (depth > VARIATE_MAX_AXES) {
        out->shape.axes = 0;
        return problem_set(why, 400, parameter->name, "%s is nested %zu deep; the most is %d",
                           parameter->name, depth, VARIATE_MAX_AXES);
    }
    if (!walk_all(&self, text, depth) || !argument_fits(parameter, &out->shape, why) ||
        !array_allocate(out, allocator, why))
        return false;
    if (walk_all(&self, text, depth))
        return true;
    array_release(out, allocator);
    return false;
}
