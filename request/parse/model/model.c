#include "parse/model/model.h"

#include <inttypes.h>

#include "files/npy.h"
#include "parse/accept.h"
#include "parse/body.h"
#include "parse/model/inputs.h"
#include "parse/model/sent.h"
#include "parse/named_file.h"
#include "parse/value.h"
#include "text/unicode.h"

enum { MOST_TEXT = 256 * 1024, FIRST_NEEDS = 16 };

#define STRIPPED                                                                                   \
    "The body has no line end; if it is a file, curl -d has stripped them: use --data-binary, or " \
    "-F model=@FILE"

static const variate_parameter own_parameters[] = {
    {.name = "model",
     .kind = VARIATE_FORMULA,
     .summary = "The columns and their correlations, a statement for each line",
     .domain = "text of at most 256 KiB, such as x ~ gamma(shape=2); y = 2*x",
     .required = true,
     .example = "x ~ gamma(shape=2); y ~ gaussian(mu=1, sigma=2); spearman(x, y) = 0.6"},
    {.name = "tol",
     .kind = VARIATE_REAL,
     .summary = "How far the correlations may be changed to make them possible",
     .domain = "a number from 0 to 1",
     .fallback = "1e-5"},
};

const variate_parameter *model_parameter_at(size_t index)
{
    return index < sizeof own_parameters / sizeof *own_parameters ? &own_parameters[index] : NULL;
}

const char *model_refusal_of(common_id id)
{
    static const char *const reasons[COMMON_COUNT] = {
        [COMMON_METHOD] = "each column is its law's quantile",
        [COMMON_DTYPE] = "a column is f64, or i64 if its law counts",
        [COMMON_NAME] = "each column has its own; for another replicate, change the stream",
        [COMMON_U] = "it makes its own uniforms",
        [COMMON_AT_LEAST] = "a bound goes with its column, as in gaussian(at_least=0)",
        [COMMON_AT_MOST] = "a bound goes with its column, as in gaussian(at_most=0)",
    };
    return reasons[id];
}

typedef struct reading {
    fields sink;
    sent_fields sent;
    holding text;         /* Until the request has it. */
    bool may_be_stripped; /* It is a body with no line end. */
    model_need *needs;
    size_t count, room;
} reading;

static const variate_allocator *allocator_of(const reading *self)
{
    return self->sink.request->host.allocator;
}

/* As a string in UTF-8. */
static bool copy_text(reading *self, span text)
{
    problem *why = self->sink.why;
    const char *kind = file_foreign_kind(text);
    if (kind || span_take(&text, "{\\rtf"))
        return problem_set(why, 400, "model", "the model is %s; save it as plain text",
                           kind ? kind : "an RTF file");
    if (text.length > MOST_TEXT)
        return problem_set(why, 400, "model", "the model has %zu bytes; it may have at most %d",
                           text.length, MOST_TEXT);
    if (span_has(text, '\0'))
        return problem_set(why, 400, "model", "the model holds a zero byte; save it as plain text");
    size_t size = unicode_mend(text, NULL) + 1;
    char *copy = memory_take(allocator_of(self), size, why);
    self->text = (holding){copy, size};
    if (copy)
        copy[unicode_mend(text, copy)] = '\0';
    return copy;
}

static bool take_text(reading *self)
{
    sent_fields *sent = &self->sent;
    problem *why = self->sink.why;
    const sent_field *field = sent_take(sent, "model");
    if (sent_take(sent, "model"))
        return problem_set(why, 400, "model", "model was sent twice; send it as one text");
    if (!field && !sent->unnamed.start)
        field = sent_take(sent, "file");
    if (field ? field->part.array != NULL : !sent->unnamed.start)
        return problem_set(why, 400, "model",
                           "model is missing: send its text as a field, as a file with curl -F "
                           "model=@FILE, or as the body. An example is %s",
                           own_parameters[0].example);
    span text = field ? field->part.value : sent->unnamed, start = span_trim(text);
    if (start.length && start.start[0] == '@' && !span_has_line_end(start))
        return named_file_refuse_path("model", start, why);
    self->may_be_stripped = !field && !sent->unnamed_is_file && !span_has_line_end(text);
    if (self->may_be_stripped && span_has(text, '#')) /* All that follows would be lost. */
        return problem_set(why, 400, "model",
                           "a comment would hide all that follows it. " STRIPPED);
    sent->unnamed = field ? sent->unnamed : span_of(NULL);

    decoded utf8;
    bool copied = decoded_make(&utf8, text, allocator_of(self), why) && copy_text(self, utf8.text);
    decoded_release(&utf8, allocator_of(self));
    return copied;
}

static bool is_parameter(const char *name)
{
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = model_parameter_at(i)); i++)
        if (!strcmp(parameter->name, name))
            return true;
    for (size_t i = 0; (parameter = common_parameter_at(i)); i++)
        if (!strcmp(parameter->name, name))
            return true;
    return false;
}

static bool add_need(void *context, const variate_need *need)
{
    reading *self = context;
    if (is_parameter(need->name))
        return problem_set(self->sink.why, 400, "model",
                           "line %zu, character %zu: %s is no earlier column, and cannot be an "
                           "input, since it is a parameter of the request; give it another name",
                           need->line, need->character, need->name);
    if (self->count == self->room) {
        size_t room = self->room ? 4 * self->room : FIRST_NEEDS;
        model_need *more = memory_take(allocator_of(self), room * sizeof *more, self->sink.why);
        if (!more)
            return false;
        for (size_t i = 0; i < self->count; i++)
            more[i] = self->needs[i];
        memory_return(allocator_of(self), self->needs, self->room * sizeof *more);
        self->needs = more;
        self->room = room;
    }
    model_need *added = &self->needs[self->count++];
    *added = (model_need){.kind = need->kind, .required = need->required};
    span_copy(added->name, span_of(need->name));
    return true;
}

static bool start_model(reading *self)
{
    request *out = self->sink.request;
    variate_error error;
    variate_status status =
        variate_model_needs(self->text.memory, allocator_of(self), add_need, self, &error);
    if (status == VARIATE_INVALID && self->may_be_stripped)
        return problem_set(self->sink.why, 400, "model", "%s. " STRIPPED, error.message);
    if (status != VARIATE_OK)
        return status != VARIATE_CANCELLED && problem_from_core(self->sink.why, status, &error);

    size_t size =
        sizeof(request_model) + self->count * (sizeof(variate_input) + sizeof(model_input));
    out->model = memory_take(allocator_of(self), size, self->sink.why);
    if (!out->model)
        return false;
    *out->model = (request_model){.size = size, .text = self->text};
    out->model->kept = (model_input *)(out->model->inputs + self->count);
    self->text = (holding){0};
    return true;
}

static model_need *find_need(const reading *self, span name)
{
    for (size_t i = 0; i < self->count && name.length && name.length < MODEL_NAME_SIZE; i++)
        if (!self->needs[i].name[name.length] &&
            !memcmp(self->needs[i].name, name.start, name.length))
            return &self->needs[i];
    return NULL;
}

static bool refuse_unknown(const reading *self, span name)
{
    names_word word = names_word_of(name);
    names_search search = {.sent = word.text}, others = {.sent = word.text};
    const variate_parameter *parameter;
    for (size_t i = 0; i < self->count; i++)
        if (self->needs[i].required)
            names_offer(&search, self->needs[i].name, NULL);
    for (size_t i = 0; (parameter = model_parameter_at(i)); i++)
        names_offer(&others, parameter->name, NULL);
    for (common_id id = 0; (parameter = common_parameter_at(id)); id++)
        if (!model_refusal_of(id))
            names_offer(&others, parameter->name, parameter->aliases);
    return problem_set(self->sink.why, 400, quote(name).text,
                       "the model uses no input '%s'%s; its inputs are: %s. /model also takes: %s",
                       quote(name).text, names_suggest(search.nearest ? &search : &others, "").text,
                       *search.offered ? search.offered : "(none)", others.offered);
}

/* Files are read as they come, so NAME.column is gathered first. */
static bool add_column(reading *self, sent_field *field)
{
    span name = field->part.name, value = span_trim(field->part.value);
    if (field->taken || !column_fields_take_suffix(&name))
        return true;
    field->taken = true;
    model_need *need = find_need(self, name);
    if (need && need->columns.length)
        return problem_set(self->sink.why, 400, need->name, "%s.column was sent twice", need->name);
    if (need)
        need->columns = value;
    else if (!span_is(name, "id"))
        return refuse_unknown(self, name);
    return need || !value.length ||
           column_fields_add(self->sink.columns, common_parameter_at(COMMON_ID), value,
                             allocator_of(self), self->sink.why);
}

static bool add_tol(const reading *self, span text)
{
    request_model *model = self->sink.request->model;
    variate_argument tol;
    holding none;
    if (!text.length)
        return true;
    if (!value_read_single(text, &own_parameters[1], NULL, &tol, &none, self->sink.why))
        return false;
    if (model->has_tol && model->tol != tol.real)
        return problem_set(self->sink.why, 400, "tol", "tol was sent twice; send one value");
    model->has_tol = true;
    model->tol = tol.real;
    return true;
}

static bool add_field(reading *self, const sent_field *field)
{
    const request_part *part = &field->part;
    model_need *need = find_need(self, part->name);
    names_word word = names_word_of(part->name);
    const variate_parameter *common;
    self->sink.source = field->source;
    if (need)
        return inputs_add(&self->sink, need, part);
    if (span_is(part->name, "tol") || span_is(part->name, "tolerance"))
        return add_tol(self, span_trim(part->value));
    if (span_is(part->name, "file") && !self->sent.unnamed.start && part->value.start) {
        self->sent.unnamed = part->value;
        return true;
    }
    for (common_id id = 0; (common = common_parameter_at(id)); id++) {
        if (!variate_same_name(common->name, word.text) &&
            !names_include(common->aliases, word.text))
            continue;
        if (model_refusal_of(id))
            return problem_set(self->sink.why, 400, common->name, "/model takes no %s: %s",
                               common->name, model_refusal_of(id));
        return field->source == FIELD_IN_FORM ? body_add_part(&self->sink, part)
                                              : fields_add(&self->sink, part->name, part->value);
    }
    return refuse_unknown(self, part->name);
}

static bool add_unnamed(reading *self)
{
    span bytes = self->sent.unnamed;
    decoded utf8 = {.text = bytes};
    bool added =
        (npy_has_magic(bytes) || decoded_make(&utf8, bytes, allocator_of(self), self->sink.why)) &&
        inputs_add_unnamed(&self->sink, self->needs, self->count, utf8.text);
    decoded_release(&utf8, allocator_of(self));
    return added;
}

/* Lists give the number of rows, and `n` has one axis. */
static bool settle_rows(fields *sink)
{
    request *out = sink->request;
    const request_model *model = out->model;
    const char *first = out->list_shape.axes ? "id" : NULL;
    if (out->shape.axes > 1 || (first && !shape_is_flat(&out->list_shape)))
        return problem_set(sink->why, 400, out->shape.axes > 1 ? "n" : "id",
                           "a model's rows have one axis, so n is a number and id a flat list");
    uint64_t rows = shape_product(&out->list_shape, 0);
    if (first)
        out->list_shape = (shape){1, {rows}};
    for (size_t i = 0; i < model->count; i++) {
        const variate_argument *list = &model->inputs[i].argument;
        if (!model_input_is_by_row(model, i))
            continue;
        if (first && list->length != rows)
            return problem_set(sink->why, 400, list->name,
                               "%s has %zu rows and %s has %" PRIu64 "; they must agree",
                               list->name, list->length, first, rows);
        first = first ? first : list->name;
        rows = list->length;
    }
    if (first && sink->sent[COMMON_N] && out->shape.lengths[0] != rows)
        return problem_set(sink->why, 400, "n",
                           "n=%" PRIu64 " is not allowed, since %s has %" PRIu64
                           " entries, one for each row; leave n out",
                           out->shape.lengths[0], first, rows);
    if (first)
        out->shape.lengths[0] = rows;
    return true;
}

static bool read_fields(reading *self, span accept)
{
    fields *sink = &self->sink;
    request *out = sink->request;
    for (size_t i = 0; i < self->sent.count; i++)
        if (!add_column(self, &self->sent.each[i]))
            return false;
    for (size_t i = 0; i < self->sent.count; i++)
        if (!self->sent.each[i].taken && !add_field(self, &self->sent.each[i]))
            return false;
    if (self->sent.unnamed.start && !add_unnamed(self))
        return false;
    if (!sink->sent[COMMON_FORMAT])
        out->format = accept_choose(accept, REQUEST_JSON);
    if (!sink->sent[COMMON_HEADER])
        out->header = out->format == REQUEST_CSV;
    return settle_rows(sink) && fields_finish(sink);
}

bool model_read(request *out, const request_input *input, problem *why)
{
    column_fields columns = {.count = 0};
    reading self = {.count = 0};
    fields_start(&self.sink, out, FIELDS_WITH_COLUMNS, &columns, why);
    bool read = sent_gather(&self.sent, out, input, why) && take_text(&self) &&
                start_model(&self) && read_fields(&self, input->accept);
    sent_release(&self.sent);
    column_fields_release(&columns, out->host.allocator);
    memory_return(out->host.allocator, self.needs, self.room * sizeof *self.needs);
    memory_return(out->host.allocator, self.text.memory, self.text.size);
    return read;
}
