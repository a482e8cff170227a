#include "encode/echo.h"

#include "request/list.h"
#include "text/hash.h"
#include "text/put.h"

enum {
    LONGEST_LIST = 64, /* A longer one is given as its length and a hash. */
    ENTRY_ROOM = DECIMAL_LONGEST + sizeof "],[",
    ARGUMENT_ROOM = 160, /* Without its name and entries. */
    HEAD_ROOM = 512,     /* Without its arguments; slack included. */
};

static char *put_entries(char *out, const variate_argument *argument)
{
    bool matrix = argument->kind == VARIATE_MATRIX;
    out = put(out, matrix ? "[[" : "[");
    for (size_t i = 0; i < list_entries(argument); i++) {
        if (i)
            out = put(out, matrix && i % argument->columns == 0 ? "],[" : ",");
        out = put_json_real(out, argument->values[i]);
    }
    return put(out, matrix ? "]]" : "]");
}

static char *put_summary(char *out, const variate_argument *argument)
{
    span entries = {(const char *)argument->values, list_entries(argument) * sizeof(double)};
    out = put_unsigned(put(out, "{\"length\":"), argument->length);
    if (argument->kind == VARIATE_MATRIX)
        out = put_unsigned(put(out, ",\"columns\":"), argument->columns);
    return put(hash_put(put(out, ",\"hash\":"), &entries, 1), "}");
}

static char *put_value(char *out, const variate_argument *argument)
{
    switch (argument->kind) {
    case VARIATE_REAL:
        return put_json_real(out, argument->real);
    case VARIATE_WHOLE:
        return digits_write_signed(out, argument->whole);
    case VARIATE_CHOICE:
        return put_json_string(out, argument->choice);
    default:
        return list_entries(argument) > LONGEST_LIST ? put_summary(out, argument)
                                                     : put_entries(out, argument);
    }
}

size_t echo_head_size(const variate_generator *generator)
{
    size_t size = HEAD_ROOM;
    const variate_argument *argument;
    for (size_t i = 0; (argument = variate_argument_at(generator, i)); i++) {
        size_t entries = list_entries(argument);
        size += ARGUMENT_ROOM + strlen(argument->name);
        size += entries > LONGEST_LIST ? 0 : entries * ENTRY_ROOM;
    }
    return size;
}

char *echo_head(char *out, const request *checked, const variate_generator *generator,
                const char *seed)
{
    out = put(put(out, "{\"distribution\":\""), checked->distribution->name);
    out = put(put(out, "\",\"method\":\""), checked->method->name);
    out = put(put(out, "\",\"engine\":\""), variate_engine_name(checked->engine));
    out = put(out, "\",\"params\":{");
    const variate_argument *argument;
    for (size_t i = 0; (argument = variate_argument_at(generator, i)); i++) {
        out = put(put(put(out, i ? ",\"" : "\""), argument->name), "\":");
        out = put_value(out, argument);
    }
    out = stpcpy(put(out, "},\"seed\":\""), seed);
    out = put_unsigned(put(out, "\",\"stream\":\""), checked->stream);
    out = put_unsigned(put(out, "\",\"offset\":"), checked->offset);
    out = put_unsigned(put(out, ",\"n\":"), checked->n);
    out = put(put(out, ",\"dtype\":\""), variate_dtype_name(checked->dtype));
    return put(out, "\",\"values\":");
}
