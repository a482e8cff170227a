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

char *entries_put_hash(char *out, const unsigned char hash[REQUEST_HASH_BYTES])
{
    static const char digits[] = "0123456789abcdef";
    *out++ = '"';
    for (size_t i = 0; i < REQUEST_HASH_BYTES; i++) {
        *out++ = digits[hash[i] >> 4];
        *out++ = digits[hash[i] & 15];
    }
    return put(out, "\"");
}

char *entries_put_shape(char *out, const shape *lengths)
{
    for (size_t axis = 0; axis < lengths->axes; axis++)
        out = put_unsigned(put(out, axis ? "," : ",\"shape\":["), lengths->lengths[axis]);
    return put(out, "]");
}

char *entries_put_summary(char *out, const request *checked, const variate_argument *argument,
                          const shape *lengths, bool by_row)
{
    span entries = {(const char *)argument->values, argument_entries(argument) * sizeof(double)};
    out = put_unsigned(put(out, "{\"length\":"), argument->length);
    if (argument->kind == VARIATE_MATRIX)
        out = put_unsigned(put(out, ",\"columns\":"), argument->columns);
    if (lengths && lengths->axes > 1)
        out = entries_put_shape(out, lengths);
    const request_hashes *hashes = checked->host.hashes;
    if (!hashes)
        return put(out, "}");
    /* Outside JSON only the ETag shows it, and a strong hash takes as long as the sampling. */
    unsigned char hash[REQUEST_HASH_BYTES];
    if (by_row && checked->format != REQUEST_JSON)
        hashes->quick(entries, hash);
    else
        hashes->strong(&entries, 1, hash);
    return put(entries_put_hash(put(out, ",\"hash\":"), hash), "}");
}
