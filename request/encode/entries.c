#include "encode/entries.h"

#include "parse/argument.h"
#include "text/put.h"

shape entries_shape(const request *checked, const variate_argument *argument)
{
    if (argument_is_per_value(checked->distribution, argument))
        return checked->list_shape;
    return (shape){argument->kind == VARIATE_MATRIX ? 2 : 1, {argument->length, argument->columns}};
}

char *entries_put(char *out, const char *limit, const variate_argument *argument,
                  const shape *lengths, bool json)
{
    const char *brackets = json ? "[]" : "()";
    if (!argument_entries(argument))
        return put(out, brackets);
    nesting walk = {.shape = *lengths};
    out = nesting_put_marks(out, brackets[0], lengths->axes);
    for (size_t i = 0; i < argument_entries(argument) && (!limit || out <= limit); i++) {
        if (i)
            out = nesting_put_separator(out, nesting_pass(&walk, 1), brackets);
        if (argument->kind == VARIATE_INTEGER_LIST)
            out = digits_write_signed(out, argument->integers[i]);
        else
            out = (json ? put_json_real : put_real)(out, argument->values[i]);
    }
    return nesting_put_marks(out, brackets[1], lengths->axes);
}
