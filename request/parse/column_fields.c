#include "parse/column_fields.h"

#include "files/cell.h"

enum { LONGEST_VALUE = 8192 };

bool column_fields_take_suffix(span *name)
{
    span rest = *name, parameter = span_split(&rest, '.');
    if (!span_is(rest, "column") && !span_is(rest, "columns"))
        return false;
    *name = parameter;
    return true;
}

static size_t index_of(const column_fields *self, const variate_parameter *parameter)
{
    size_t index = 0;
    while (index < self->count && self->each[index].parameter != parameter)
        index++;
    return index;
}

static span text_at(const column_fields *self, size_t index)
{
    return (span){self->each[index].text.memory, self->each[index].text.size};
}

bool column_fields_add(column_fields *self, const variate_parameter *parameter, span value,
                       const variate_allocator *allocator, problem *why)
{
    const char *name = parameter->name;
    if (value.length > LONGEST_VALUE)
        return problem_set(why, 400, name, "%s.column is longer than %d bytes", name,
                           LONGEST_VALUE);
    size_t index = index_of(self, parameter);
    if (index < self->count) {
        span first = text_at(self, index);
        return (first.length == value.length && !memcmp(first.start, value.start, value.length)) ||
               problem_set(why, 400, name,
                           "%s.column was sent twice, as '%s' and as '%s'; send it once, with "
                           "commas between the columns",
                           name, quote(first).text, quote(value).text);
    }
    char *copy = memory_take(allocator, value.length, why);
    if (!copy)
        return false;
    span_copy(copy, value);
    self->each[self->count++] = (struct column_field){parameter, {copy, value.length}, false};
    return true;
}

bool column_fields_have(const column_fields *self, const variate_parameter *parameter)
{
    return index_of(self, parameter) < self->count;
}

bool column_fields_name(const column_fields *self, label heading, size_t number)
{
    for (size_t i = 0; i < self->count; i++) {
        span text = cell_text(span_unwrap(text_at(self, i), '[', ']'));
        int64_t asked;
        if (cell_is_ordinal(text, &asked) ? (size_t)asked == number
                                          : label_compare((label){text, false}, heading))
            return true;
    }
    return false;
}

span column_fields_use(column_fields *self, const variate_parameter *parameter)
{
    size_t index = index_of(self, parameter);
    if (index == self->count)
        return span_of(NULL);
    self->each[index].used = true;
    return text_at(self, index);
}

const variate_parameter *column_fields_unused(const column_fields *self)
{
    for (size_t i = 0; i < self->count; i++)
        if (!self->each[i].used)
            return self->each[i].parameter;
    return NULL;
}

void column_fields_release(column_fields *self, const variate_allocator *allocator)
{
    for (; self->count; self->count--) {
        const holding *text = &self->each[self->count - 1].text;
        memory_return(allocator, text->memory, text->size);
    }
}
