#include "encode/replay.h"

#include <stdio.h>

#include "encode/entries.h"
#include "parse/argument.h"
#include "parse/common.h"
#include "text/put.h"

/* Each of these stops early once it has passed `limit`. */
static char *put_rows(char *out, const char *limit, const variate_argument *argument)
{
    bool matrix = argument->kind == VARIATE_MATRIX;
    for (size_t i = 0; i < argument_entries(argument) && out <= limit; i++) {
        if (i)
            out = put(out, matrix && i % argument->columns == 0 ? ";" : ",");
        out = put_real(out, argument->values[i]);
    }
    if (!argument->length)
        return put(out, "()");
    /* Without a semicolon, one row would be read as one column. */
    return put(out, matrix && argument->length == 1 && argument->columns > 1 ? ";" : "");
}

static char *put_escaped(char *out, const char *limit, const char *text)
{
    for (; *text && out <= limit; text++) {
        if (ascii_is_letter_or_digit(*text) || strchr("-._()*/,", *text))
            *out++ = *text;
        else
            out += snprintf(out, sizeof "%FF", "%%%02X", (unsigned char)*text);
    }
    return out;
}

static char *put_value(char *out, const char *limit, const request *checked,
                       const variate_argument *argument)
{
    if (argument->kind == VARIATE_REAL)
        return put_real(out, argument->real);
    if (argument->kind == VARIATE_WHOLE)
        return digits_write_signed(out, argument->whole);
    if (argument->kind == VARIATE_CHOICE || argument->kind == VARIATE_FORMULA)
        return put_escaped(out, limit, argument->choice);
    if (argument_is_per_value(checked->distribution, argument))
        return entries_put(out, limit, argument, &checked->list_shape, false);
    return put_rows(out, limit, argument);
}

static char *put_n(char *out, const shape *lengths)
{
    if (lengths->axes == 1)
        return put_unsigned(out, lengths->lengths[0]);
    for (size_t axis = 0; axis < lengths->axes; axis++)
        out = put_unsigned(put(out, axis ? "," : "("), lengths->lengths[axis]);
    return put(out, ")");
}

/* Ids pass over Bernoulli's first method, and take it only by name. */
static bool needs_method(const request *checked)
{
    const variate_distribution *law = checked->distribution;
    const variate_method *direct =
        common_argument(checked, COMMON_ID) ? variate_find_method(law, "direct") : NULL;
    return checked->method != variate_method_at(law, 0) || (direct && direct != checked->method);
}

/* A law of reals that offers i64 has no one default: it gives indices as i64. */
static bool needs_dtype(const request *checked)
{
    const variate_distribution *law = checked->distribution;
    return checked->dtype != law->dtype ||
           (law->dtype != VARIATE_I64 && variate_offers_dtype(law, VARIATE_I64));
}

/* A table with a line of headings. */
static char *put_labelled(char *out, const char *limit, const variate_input *input)
{
    size_t size = input->argument.length;
    for (size_t i = 0; i < size && out <= limit; i++)
        out = put_escaped(put(out, i ? "," : ""), limit, input->labels[i]);
    for (size_t i = 0; i < size * size && out <= limit; i++)
        out = put_real(put(out, i % size ? "," : "%0A"), input->argument.values[i]);
    return out;
}

static char *put_model(char *out, const char *limit, const request_model *sent,
                       const variate_model *model)
{
    out = put(put_escaped(put(out, "/model?model="), limit, variate_model_text(model)), "&");
    for (size_t i = 0; i < sent->count && out <= limit; i++) {
        const variate_argument *argument = &sent->inputs[i].argument;
        out = put(put_escaped(out, limit, argument->name), "=");
        if (argument->kind == VARIATE_REAL)
            out = put_real(out, argument->real);
        else if (sent->inputs[i].labels)
            out = put_labelled(out, limit, &sent->inputs[i]);
        else if (argument->kind == VARIATE_MATRIX)
            out = put_rows(out, limit, argument);
        else
            out = entries_put(out, limit, argument, &(shape){1, {argument->length}}, false);
        out = put(out, "&");
    }
    return sent->has_tol && out <= limit ? put(put_real(put(out, "tol="), sent->tol), "&") : out;
}

bool replay_url(char out[REPLAY_SIZE], const request *checked, const variate_model *model,
                const char *seed)
{
    if (checked->list_shape.axes > 1 && !shape_product(&checked->list_shape, 0))
        return false; /* No text has a shape such as [0,3]. */
    const char *limit = out + REPLAY_LONGEST;
    out = model ? put_model(out, limit, checked->model, model)
                : put(put(put(out, "/"), checked->distribution->name), "?");
    if (out > limit)
        return false;
    for (size_t i = 0; i < checked->argument_count; i++) {
        const variate_argument *argument = &checked->arguments[i];
        out = put(put_value(put(put(out, argument->name), "="), limit, checked, argument), "&");
        if (out > limit)
            return false;
    }
    if (*checked->name)
        out = put(put_escaped(put(out, "name="), limit, checked->name), "&");
    if (out > limit)
        return false;
    /* Defaults never change, so they can be left out; but Accept could change the format. */
    out = put_n(put(out, "n="), &checked->shape);
    out = stpcpy(put(out, "&seed="), seed);
    if (checked->stream)
        out = put_unsigned(put(out, "&stream="), checked->stream);
    if (checked->offset)
        out = put_unsigned(put(out, "&offset="), checked->offset);
    if (needs_method(checked))
        out = put(put(out, "&method="), checked->method->name);
    if (checked->engine != VARIATE_PHILOX)
        out = put(put(out, "&engine="), variate_engine_name(checked->engine));
    if (checked->sampling != VARIATE_RANDOM)
        out = put(put(out, "&sampling="), variate_sampling_name(checked->sampling));
    if (checked->first_dimension ||
        (checked->sampling == VARIATE_SOBOL && checked->first_dimension_was_sent))
        out = put_unsigned(put(out, "&first-dimension="), checked->first_dimension);
    if (checked->points)
        out = put_unsigned(put(out, "&points="), checked->points);
    if (needs_dtype(checked))
        out = put(put(out, "&dtype="), variate_dtype_name(checked->dtype));
    out = put(put(out, "&format="), request_format_name(checked->format));
    bool usual_header = model && checked->format == REQUEST_CSV;
    out = stpcpy(out, checked->header == usual_header ? ""
                      : checked->header               ? "&header=true"
                                                      : "&header=false");
    return out <= limit;
}
