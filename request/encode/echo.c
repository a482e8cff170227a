#include "encode/echo.h"

#include "encode/entries.h"
#include "encode/model_head.h"
#include "encode/stand_in.h"
#include "parse/argument.h"
#include "parse/common.h"
#include "text/put.h"

enum {
    ARGUMENT_ROOM = 256, /* Without its name, entries and formula. */
    HEAD_ROOM = 768,     /* Without its arguments and notes; slack included. */
};

static char *put_value(char *out, const request *checked, const variate_argument *argument)
{
    if (argument->kind == VARIATE_REAL)
        return put_json_real(out, argument->real);
    if (argument->kind == VARIATE_WHOLE)
        return digits_write_signed(out, argument->whole);
    if (argument->kind == VARIATE_CHOICE || argument->kind == VARIATE_FORMULA)
        return put_json_string(out, argument->choice);
    bool per_value = argument_is_per_value(checked->distribution, argument);
    if (argument_entries(argument) > ENTRIES_MOST_SHOWN)
        return entries_put_summary(out, checked, argument, per_value ? &checked->list_shape : NULL,
                                   per_value ||
                                       argument_is_per_row(checked->distribution, argument));
    shape lengths = entries_shape(checked, argument);
    return entries_put(out, NULL, argument, &lengths, true);
}

static size_t room_for(const variate_argument *argument)
{
    size_t entries = argument_entries(argument), size = ARGUMENT_ROOM + strlen(argument->name);
    size += entries > ENTRIES_MOST_SHOWN ? 0 : entries * ENTRIES_LONGEST;
    return size +
           (argument->kind == VARIATE_FORMULA ? strlen(argument->formula) * PUT_ESCAPED_BYTE : 0);
}

size_t echo_head_size(const echo *self)
{
    size_t size = HEAD_ROOM + strlen(self->request->name) * PUT_ESCAPED_BYTE;
    const variate_argument *argument;
    if (self->model)
        size += model_head_size(self->request, self->model);
    for (size_t i = 0; !self->model && (argument = variate_argument_at(self->generator, i)); i++)
        size += room_for(argument);
    for (common_id id = COMMON_ID; id < COMMON_COUNT; id++)
        if ((argument = common_argument(self->request, id)))
            size += room_for(argument);
    for (const char *const *note = self->notes; *note; note++)
        size += strlen(*note) * PUT_ESCAPED_BYTE + sizeof "\"\",";
    return size;
}

/* The generator of an empty list has other arguments than those that were sent. */
static const variate_argument *as_sent(const request *checked, const variate_argument *argument)
{
    for (size_t i = 0; stand_in_is_needed(checked) && i < checked->argument_count; i++)
        if (strcmp(checked->arguments[i].name, argument->name) == 0)
            return &checked->arguments[i];
    return argument;
}

static char *put_arguments(char *out, const echo *self)
{
    const variate_argument *argument;
    for (size_t i = 0; (argument = variate_argument_at(self->generator, i)); i++) {
        out = put(put(put(out, i ? ",\"" : "\""), argument->name), "\":");
        out = put_value(out, self->request, as_sent(self->request, argument));
    }
    return out;
}

static char *put_sampling(char *out, const request *checked)
{
    out = put(put(put(out, ",\"sampling\":\""), variate_sampling_name(checked->sampling)), "\"");
    if (checked->sampling == VARIATE_SOBOL)
        out = put_unsigned(put(out, ",\"first-dimension\":"), checked->first_dimension);
    if (checked->sampling == VARIATE_LATIN)
        out = put_unsigned(put(out, ",\"points\":"), checked->points);
    return out;
}

static char *put_extras(char *out, const request *checked)
{
    if (*checked->name)
        out = put_json_string(put(out, ",\"name\":"), checked->name);
    for (common_id id = COMMON_ID; id < COMMON_COUNT; id++) {
        const variate_argument *argument = common_argument(checked, id);
        if (argument)
            out = put_value(put(put(put(out, ",\""), argument->name), "\":"), checked, argument);
    }
    return out;
}

static char *put_notes(char *out, const char *const *notes)
{
    for (size_t i = 0; notes[i]; i++)
        out = put_json_string(put(out, i ? "," : ",\"notes\":["), notes[i]);
    return put(out, "]");
}

/* A member that 1.0.0 lacked is there only when it says something, so that old ETags hold. */
char *echo_head(char *out, const echo *self)
{
    const request *checked = self->request;
    out =
        put(put(out, "{\"distribution\":\""), self->model ? "model" : checked->distribution->name);
    if (!self->model)
        out = put(put(out, "\",\"method\":\""), checked->method->name);
    out = put(put(out, "\",\"engine\":\""), variate_engine_name(checked->engine));
    out = put(out, "\",\"params\":{");
    out = self->model ? model_head_params(out, checked, self->model) : put_arguments(out, self);
    out = stpcpy(put(out, "},\"seed\":\""), self->seed);
    out = put_unsigned(put(out, "\",\"stream\":\""), checked->stream);
    out = put_unsigned(put(out, "\",\"offset\":"), checked->offset);
    out = put_unsigned(put(out, ",\"n\":"), checked->n);
    if (checked->shape.axes > 1 || (!self->model && variate_row_axis(self->generator, 1)))
        out = entries_put_shape(out, self->shape);
    if (checked->sampling != VARIATE_RANDOM)
        out = put_sampling(out, checked);
    out = put_extras(out, checked);
    if (self->model)
        out = model_head_columns(out, self->model);
    else
        out = put(put(put(out, ",\"dtype\":\""), variate_dtype_name(checked->dtype)), "\"");
    if (self->notes[0] && checked->format == REQUEST_JSON)
        out = put_notes(out, self->notes);
    return put(out, ",\"values\":");
}
