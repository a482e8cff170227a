#include "encode/replay.h"

#include "request/list.h"
#include "text/put.h"

/* Stops early once it has passed `limit`. */
static char *put_entries(char *out, const char *limit, const variate_argument *argument)
{
    bool matrix = argument->kind == VARIATE_MATRIX;
    for (size_t i = 0; i < list_entries(argument) && out <= limit; i++) {
        if (i)
            out = put(out, matrix && i % argument->columns == 0 ? ";" : ",");
        out = put_real(out, argument->values[i]);
    }
    return out;
}

static char *put_value(char *out, const char *limit, const variate_argument *argument)
{
    switch (argument->kind) {
    case VARIATE_REAL:
        return put_real(out, argument->real);
    case VARIATE_WHOLE:
        return digits_write_signed(out, argument->whole);
    case VARIATE_CHOICE:
        return put(out, argument->choice);
    default:
        return put_entries(out, limit, argument);
    }
}

bool replay_url(char out[REPLAY_SIZE], const request *checked, const char *seed)
{
    const char *limit = out + REPLAY_LONGEST;
    out = put(put(put(out, "/"), checked->distribution->name), "?");
    for (size_t i = 0; i < checked->argument_count; i++) {
        const variate_argument *argument = &checked->arguments[i];
        out = put(put_value(put(put(out, argument->name), "="), limit, argument), "&");
        if (out > limit)
            return false;
    }
    /* Defaults never change, so they can be left out; but Accept could change the format. */
    out = put_unsigned(put(out, "n="), checked->n);
    out = stpcpy(put(out, "&seed="), seed);
    if (checked->stream)
        out = put_unsigned(put(out, "&stream="), checked->stream);
    if (checked->offset)
        out = put_unsigned(put(out, "&offset="), checked->offset);
    if (checked->method != variate_method_at(checked->distribution, 0))
        out = put(put(out, "&method="), checked->method->name);
    if (checked->engine != VARIATE_PHILOX)
        out = put(put(out, "&engine="), variate_engine_name(checked->engine));
    if (checked->dtype != checked->distribution->dtype)
        out = put(put(out, "&dtype="), variate_dtype_name(checked->dtype));
    out = put(put(out, "&format="), request_format_name(checked->format));
    *out = '\0';
    return out <= limit;
}
