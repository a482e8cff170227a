#include "parse/model/sent.h"

#include "files/multipart.h"
#include "files/npy.h"
#include "input/members.h"
#include "parse/formula_plus.h"
#include "text/escape.h"

/* Every input, its column, and the common parameters. */
enum { FIRST_ROOM = 16, MOST_FIELDS = 4096 };

static bool make_room(sent_fields *self)
{
    const variate_allocator *allocator = self->request->host.allocator;
    size_t room = self->room ? 4 * self->room : FIRST_ROOM;
    if (room > MOST_FIELDS)
        return problem_set(self->why, 400, NULL, "/model takes at most %d fields", MOST_FIELDS);
    sent_field *larger = memory_take(allocator, room * sizeof *larger, self->why);
    if (!larger)
        return false;
    if (self->count)
        memcpy(larger, self->each, self->count * sizeof *larger);
    memory_return(allocator, self->each, self->room * sizeof *larger);
    self->each = larger;
    self->room = room;
    return true;
}

static bool add(sent_fields *self, request_part part, field_source source)
{
    part.name = span_trim(part.name);
    if (!part.name.length && !part.array && !span_trim(part.value).length)
        return true;
    if (self->count == self->room && !make_room(self))
        return false;
    self->each[self->count++] = (sent_field){.part = part, .source = source};
    return true;
}

/* Lines that come as a JSON array, as R sends any text. */
static bool join_lines(const sent_fields *self, span json, span *text, char *out)
{
    members lines = {.all = json, .parameter = "model", .why = self->why};
    *text = (span){out, 0};
    if (!members_open(&lines, json))
        return false;
    for (span name, line; !lines.ended; out[text->length++] = '\n') {
        if (!members_take(&lines, &name, &line))
            return false;
        text->length += escape_decode_json(line, out + text->length).length;
    }
    return true;
}

/* A model may have none of the marks by which a formula shows a form encoder, but it has these. */
static bool is_typed_model(span name, span value)
{
    if (!span_is(name, "model"))
        return false;
    for (span rest = value; rest.length; rest = span_after(rest, 1))
        if (span_take(&rest, "%3D") || span_take(&rest, "%7E") || span_take(&rest, "+~"))
            return false;
    return true;
}

/* Undoes the escapes of the last field. */
static bool decode_last(sent_fields *self)
{
    sent_field *field = &self->each[self->count - 1];
    span *name = &field->part.name, *value = &field->part.value;
    size_t size = name->length + value->length;
    char *plain = memory_take(self->request->host.allocator, size, self->why);
    if (!plain)
        return false;
    field->held = (holding){plain, size};

    bool in_json = field->source == FIELD_IN_JSON, doubtful = false;
    *name = (in_json ? escape_decode_json : escape_decode_url)(*name, plain);
    plain += name->length;
    *name = span_trim(*name);
    if (in_json && span_is(*name, "model") && value->length && value->start[0] == '[')
        return join_lines(self, *value, value, plain);
    *value = in_json                         ? escape_decode_json(*value, plain)
             : is_typed_model(*name, *value) ? formula_plus_decode(*value, plain, &doubtful)
                                             : escape_decode_url(*value, plain);
    if (doubtful)
        notes_add(&self->request->notes,
                  "In model, each + was read as a plus. A plus that is written %%2B gets no note");
    return true;
}

static bool add_text(sent_fields *self, span name, span value, field_source source, bool escaped)
{
    size_t before = self->count;
    return add(self, (request_part){.name = name, .value = value}, source) &&
           (!escaped || self->count == before || decode_last(self));
}

static bool add_form(sent_fields *self, span form, field_source source)
{
    while (form.length) {
        span value = span_split(&form, '&');
        bool escaped = span_has(value, '%') || span_has(value, '+');
        span name = span_split(&value, '=');
        if (!add_text(self, name, value, source, escaped))
            return false;
    }
    return true;
}

static bool add_object(sent_fields *self, span json)
{
    members cursor = {.all = json, .why = self->why};
    if (!members_open(&cursor, json))
        return false;
    for (span name, value; !cursor.ended;)
        if (!members_take(&cursor, &name, &value) ||
            !add_text(self, name, value, FIELD_IN_JSON, cursor.escaped || span_is(name, "model")))
            return false;
    return true;
}

static bool add_parts(sent_fields *self, multipart *parts)
{
    for (request_part part; !parts->ended;)
        if (!multipart_take(parts, &part, self->why) || !add(self, part, FIELD_IN_FORM))
            return false;
    return true;
}

static bool has_model(const sent_fields *self)
{
    for (size_t i = 0; i < self->count; i++)
        if (span_is(self->each[i].part.name, "model"))
            return true;
    return false;
}

/* A model's own text has equals signs too. */
static bool is_form(const sent_fields *self, span text)
{
    bool one_line = !span_has_line_end(text) && span_has(text, '=');
    if (has_model(self))
        return one_line;
    for (span rest = text; rest.length;) {
        span field = span_split(&rest, '&');
        bool is_text = span_has_line_end(field) || span_has(field, '#');
        if (span_has(field, '=') && span_is(span_split(&field, '='), "model"))
            return true;
        if (is_text)
            return false;
    }
    return one_line && span_has(text, '&') && !span_has(text, '~');
}

static bool add_body(sent_fields *self, span body, bool is_file)
{
    multipart parts;
    if (!npy_has_magic(body)) {
        if (multipart_open(&parts, body))
            return add_parts(self, &parts);
        if (!decoded_make(&self->body, body, self->request->host.allocator, self->why))
            return false;
        span text = span_trim(self->body.text);
        if (!text.length && !is_file)
            return true;
        if (text.length && text.start[0] == '{')
            return add_object(self, self->body.text);
        if (!is_file && is_form(self, text))
            return add_form(self, text, FIELD_IN_FORM);
        body = self->body.text;
    }
    self->unnamed = body.start ? body : span_of("");
    self->unnamed_is_file = is_file;
    return true;
}

bool sent_gather(sent_fields *self, request *out, const request_input *input, problem *why)
{
    *self = (sent_fields){.request = out, .why = why};
    if (!add_form(self, input->query, FIELD_IN_QUERY))
        return false;
    for (size_t i = 0; i < input->part_count; i++)
        if (!add(self, input->parts[i], FIELD_IN_FORM))
            return false;
    return (!input->body.length && !input->body_is_file) ||
           add_body(self, input->body, input->body_is_file);
}

const sent_field *sent_take(sent_fields *self, const char *name)
{
    for (size_t i = 0; i < self->count; i++) {
        sent_field *field = &self->each[i];
        if (!field->taken && span_is(field->part.name, name)) {
            field->taken = true;
            return field;
        }
    }
    return NULL;
}

void sent_release(sent_fields *self)
{
    const variate_allocator *allocator = self->request->host.allocator;
    for (size_t i = 0; i < self->count; i++)
        memory_return(allocator, self->each[i].held.memory, self->each[i].held.size);
    memory_return(allocator, self->each, self->room * sizeof *self->each);
    decoded_release(&self->body, allocator);
}
