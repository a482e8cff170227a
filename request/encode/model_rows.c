#include "encode/model_rows.h"

#include <stdio.h>

#include "basics.h"
#include "parse/common.h"

static variate_status open_model(const request *checked, variate_seed seed, variate_model **model,
                                 variate_error *error)
{
    const request_model *sent = checked->model;
    const variate_model_spec spec = {
        .size = sizeof spec,
        .text = sent->text.memory,
        .inputs = sent->inputs,
        .input_count = sent->count,
        .tol = sent->has_tol ? &sent->tol : NULL,
        .id = common_argument(checked, COMMON_ID),
        .origin = checked->offset,
        .borrow = true,
        .seed = seed,
        .stream = checked->stream,
        .engine = checked->engine,
        .sampling = checked->sampling,
        .first_dimension = checked->first_dimension,
        .points = checked->points,
        .isa = checked->host.isa,
        .allocator = checked->host.allocator,
        .cancelled = checked->host.cancelled,
        .context = checked->host.context,
    };
    variate_status status = variate_model_open(&spec, model, error);
    return status == VARIATE_OK ? variate_model_seek(*model, checked->offset, checked->n, error)
                                : status;
}

/* A message may quote a label, which can hold anything. */
static bool refuse(problem *why, variate_status status, variate_error *error)
{
    for (char *at = error->message; *at; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7f)
            *at = '?';
    return problem_from_core(why, status, error);
}

model_rows *model_rows_open(request *checked, variate_seed seed, problem *why)
{
    model_rows *self = memory_take(checked->host.allocator, sizeof *self, why);
    if (!self)
        return NULL;
    *self = (model_rows){.allocator = checked->host.allocator};
    variate_error error;
    variate_status status = open_model(checked, seed, &self->model, &error);
    if (status != VARIATE_OK) {
        refuse(why, status, &error);
        model_rows_close(self);
        return NULL;
    }
    self->left = checked->n * variate_model_width(self->model);
    const char *note;
    for (size_t i = 0; (note = variate_model_note_at(self->model, i)); i++)
        notes_add(&checked->notes, "%s", note);
    return self;
}

static void drop_ahead(model_rows *self)
{
    memory_return(self->allocator, self->ahead, self->ahead_room * sizeof *self->ahead);
    self->ahead = NULL;
    self->ahead_made = self->ahead_read = 0;
}

void model_rows_close(model_rows *self)
{
    if (!self)
        return;
    variate_model_close(self->model);
    drop_ahead(self);
    request_model_release(self->inputs, self->allocator);
    memory_return(self->allocator, self, sizeof *self);
}

static size_t make(model_rows *self, void *out, size_t count)
{
    variate_error error;
    size_t made;
    self->stop = variate_model_read(self->model, out, count, &made, &error);
    self->left -= made;
    if (self->stop != VARIATE_OK)
        refuse(&self->why, self->stop, &error);
    return made;
}

bool model_rows_look_ahead(model_rows *self, size_t count, problem *why)
{
    if (count && !self->ahead && self->stop == VARIATE_OK && variate_model_may_fail(self->model)) {
        self->ahead = memory_take(self->allocator, count * sizeof *self->ahead, why);
        if (!self->ahead)
            return false;
        self->ahead_room = count;
        self->ahead_made = make(self, self->ahead, count);
    }
    if (self->stop != VARIATE_OK)
        *why = self->why;
    return self->stop == VARIATE_OK;
}

size_t model_rows_read(model_rows *self, void *out, size_t count)
{
    size_t done = least(count, self->ahead_made - self->ahead_read);
    if (done)
        memcpy(out, self->ahead + self->ahead_read, done * sizeof *self->ahead);
    self->ahead_read += done;
    if (self->ahead && self->ahead_read == self->ahead_made)
        drop_ahead(self);
    return done == count ? done
                         : done + make(self, (char *)out + done * sizeof(double), count - done);
}

size_t model_rows_ready(const model_rows *self)
{
    return self->ahead_made - self->ahead_read + variate_model_ready(self->model);
}

void model_rows_seek(model_rows *self, uint64_t offset, uint64_t rows)
{
    uint64_t wanted = rows * variate_model_width(self->model);
    if (wanted > self->left && wanted - self->left <= self->ahead_made &&
        self->stop == VARIATE_OK) {
        self->ahead_read = self->ahead_made - (wanted - self->left);
        return;
    }
    drop_ahead(self);
    self->left = wanted;
    self->stop = variate_model_seek(self->model, offset, rows, NULL);
}

span model_rows_last_words(model_rows *self)
{
    char *words = self->last_words;
    snprintf(words, sizeof self->last_words, "\"broken off: %.*s", (int)sizeof(variate_error),
             self->why.detail);
    for (char *quote = words; (quote = strchr(quote + 1, '"'));)
        *quote = '\'';
    return span_of(words);
}

unsigned model_rows_revision(void)
{
    const variate_distribution *law;
    const variate_method *method;
    unsigned sum = 0;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++)
        for (size_t j = 0; (method = variate_method_at(law, j)); j++)
            sum += method->quantile ? method->revision : 0;
    return sum;
}
