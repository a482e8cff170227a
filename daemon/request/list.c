/* The text is walked twice: first for its shape, and then, with memory, for its numbers. */
#include "request/list.h"

#include <stdio.h>

#include "input/memory.h"
#include "text/escape.h"
#include "text/number.h"

typedef struct walk {
    const variate_parameter *parameter;
    problem *why;
    double *values; /* NULL on the first walk. */
    size_t rows, columns;
} walk;

typedef struct place {
    char text[96];
} place;

static bool is_matrix(const walk *self)
{
    return self->parameter->kind == VARIATE_MATRIX;
}

static place place_of(const walk *self, size_t column)
{
    place name;
    if (is_matrix(self))
        snprintf(name.text, sizeof name.text, "%s[%zu][%zu]", self->parameter->name, self->rows,
                 column);
    else
        snprintf(name.text, sizeof name.text, "%s[%zu]", self->parameter->name, column);
    return name;
}

static number_status read_number(span text, variate_kind kind, double *value)
{
    char plain[128];
    if (text.length && text.start[0] == '"') {
        text = span_unwrap(text, '"', '"');
        if (text.length <= sizeof plain)
            text = escape_decode_json(text, plain);
    }
    if (kind != VARIATE_WHOLE_LIST)
        return number_read_real(text, value);
    const int64_t most = INT64_C(1) << 53;
    int64_t whole = 0;
    number_status status = number_read_signed(text, &whole);
    *value = (double)whole;
    return whole > most || whole < -most ? NUMBER_RANGE : status;
}

static bool read_entry(const walk *self, span text, size_t column)
{
    const variate_parameter *parameter = self->parameter;
    text = span_trim(text);
    number_status status =
        read_number(text, parameter->kind, &self->values[self->rows * self->columns + column]);
    if (status == NUMBER_OK)
        return true;
    if (!text.length)
        return problem_set(self->why, 400, parameter->name, "%s is empty; %s must be %s",
                           place_of(self, column).text, parameter->name, parameter->domain);
    return problem_set(self->why, 400, parameter->name, "%s='%s' %s; %s must be %s, written as %s",
                       place_of(self, column).text, quote(text).text, number_fault(status),
                       parameter->name, parameter->domain,
                       is_matrix(self) ? "1,0;0,1 or [[1,0],[0,1]]" : "1,2,3 or [1,2,3]");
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

static bool too_long(const walk *self, const char *things)
{
    const variate_parameter *parameter = self->parameter;
    return problem_set(self->why, 400, parameter->name, "%s has too many %s; the most is %zu",
                       parameter->name, things, parameter->max_length);
}

static bool walk_row(walk *self, span row)
{
    const char *name = self->parameter->name;
    if (self->rows == self->parameter->max_length)
        return too_long(self, "rows");
    size_t count = 0;
    for (bool more = row.length > 0; more; count++) {
        if (count == self->parameter->max_length)
            return too_long(self, is_matrix(self) ? "columns" : "entries");
        size_t length = entry_length(row);
        if (self->values && !read_entry(self, (span){row.start, length}, count))
            return false;
        more = length < row.length;
        row = span_after(row, length + more);
    }
    if (self->rows && count != self->columns)
        return problem_set(self->why, 400, name,
                           "%s[%zu] has length %zu, but %s[0] has length %zu; the rows of a "
                           "matrix must be equally long",
                           name, self->rows, count, name, self->columns);
    self->columns = count;
    self->rows++;
    return true;
}

/* [1,0],[0,1] */
static bool walk_bracketed_rows(walk *self, span text)
{
    const char *name = self->parameter->name;
    for (;;) {
        if (!span_take(&text, "[") || !span_has(text, ']'))
            break;
        if (!walk_row(self, span_trim(span_split(&text, ']'))))
            return false;
        text = span_trim_start(text);
        if (!text.length)
            return true;
        if (!span_take(&text, ","))
            break;
        text = span_trim_start(text);
    }
    return problem_set(self->why, 400, name,
                       "%s[%zu] must be a row in brackets, as in [[1,0],[0,1]], but '%s' is there",
                       name, self->rows, quote(text).text);
}

static bool walk_all(walk *self, span text)
{
    self->rows = 0;
    text = span_unwrap(text, '[', ']');
    if (!is_matrix(self))
        return walk_row(self, text);
    if (text.length && text.start[0] == '[')
        return walk_bracketed_rows(self, text);
    do {
        if (!walk_row(self, span_trim(span_split(&text, ';'))))
            return false;
    } while (text.length);
    return true;
}

bool list_read(span text, const variate_parameter *parameter, const variate_allocator *allocator,
               variate_argument *out, problem *why)
{
    walk self = {.parameter = parameter, .why = why};
    text = span_trim(text);
    if (!walk_all(&self, text))
        return false;
    if (!self.columns)
        return problem_set(why, 400, parameter->name, "%s has no entries; it must be %s",
                           parameter->name, parameter->domain);
    size_t size = self.rows * self.columns * sizeof(double);
    self.values = memory_take(allocator, size, why);
    if (!self.values)
        return false;
    if (!walk_all(&self, text)) {
        memory_return(allocator, self.values, size);
        return false;
    }
    out->values = self.values;
    out->length = is_matrix(&self) ? self.rows : self.columns;
    out->columns = is_matrix(&self) ? self.columns : 0;
    return true;
}

size_t list_entries(const variate_argument *argument)
{
    if (!argument->values)
        return 0;
    return argument->length * (argument->kind == VARIATE_MATRIX ? argument->columns : 1);
}

void list_release(variate_argument *argument, const variate_allocator *allocator)
{
    memory_return(allocator, argument->values, list_entries(argument) * sizeof(double));
    argument->values = NULL;
}
