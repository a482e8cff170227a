#include "parse/fields.h"

#include "files/items.h"
#include "files/npy.h"
#include "input/decoded.h"
#include "parse/argument.h"
#include "parse/constant.h"
#include "parse/extent.h"
#include "parse/extras.h"
#include "parse/formula_plus.h"
#include "parse/hints.h"
#include "parse/list.h"
#include "parse/named_file.h"
#include "parse/namesakes.h"
#include "parse/punctuation.h"
#include "parse/value.h"
#include "text/escape.h"

/* A field up to this size is decoded on the stack. */
enum { SMALL_FIELD = 512 };

void fields_start(fields *self, request *out, fields_pass pass, column_fields *columns,
                  problem *why)
{
    self->pass = pass;
    self->columns = columns;
    self->orders.count = 0;
    self->request = out;
    self->why = why;
    self->source = FIELD_IN_QUERY;
    self->lists.first = self->lists.odd = NULL;
    self->has_id_column = false;
    memset(self->sent, 0, sizeof self->sent);
}

file fields_file(fields *self, const variate_parameter *parameter, span bytes)
{
    return (file){.bytes = bytes,
                  .parameter = parameter ? parameter->name : NULL,
                  .allocator = self->request->host.allocator,
                  .why = self->why,
                  .notes = &self->request->notes,
                  .columns = column_fields_use(self->columns, parameter)};
}

/* An empty field of a form asks for the default. But null is also how pandas writes NaN. */
static bool note_empty(const fields *self, const variate_parameter *parameter)
{
    if (self->source == FIELD_IN_JSON)
        notes_add(
            &self->request->notes,
            "%s is null or empty, and was taken as not sent. If it stands for NaN, send a number; "
            "for the default, leave %s out",
            parameter->name, parameter->name);
    return true;
}

static bool add_empty_common(const fields *self, common_id id)
{
    const variate_parameter *parameter = common_parameter_at(id);
    /* An unset variable must not give every rank the same numbers. */
    if (id == COMMON_SEED || id == COMMON_STREAM || id == COMMON_OFFSET ||
        id == COMMON_FIRST_DIMENSION || id == COMMON_POINTS)
        return common_refuse_empty(parameter, self->why);
    return id != COMMON_N || note_empty(self, parameter);
}

static bool add_common(fields *self, common_id id, const spelling *sent, span text)
{
    const variate_parameter *parameter = common_parameter_at(id);
    request *out = self->request;
    shape lengths = out->shape;
    uint128 value = 0;
    if (!value_unbox(text).length)
        return add_empty_common(self, id);
    if (!(id == COMMON_N ? value_read_shape(text, &lengths, self->why)
                         : value_read_common(text, id, out->distribution, &value, self->why)))
        return false;
    punctuation_note(&out->notes, parameter, text);
    if (self->sent[id])
        return repeat_check(out, parameter->name, id == COMMON_N && lengths.axes == 1,
                            value == self->values[id] && shape_equal(&lengths, &out->shape),
                            &self->common[id], sent, self->why);
    self->sent[id] = true;
    self->values[id] = value;
    self->common[id] = *sent;
    out->shape = lengths;
    common_store(id, value, out);
    return true;
}

static bool add_name(fields *self, const spelling *sent, span value)
{
    char name[REQUEST_NAME_SIZE];
    if (!extras_read_name(value, self->source == FIELD_IN_JSON, name, self->why))
        return false;
    if (self->sent[COMMON_NAME])
        return repeat_check(self->request, "name", false, !strcmp(name, self->request->name),
                            &self->common[COMMON_NAME], sent, self->why);
    self->sent[COMMON_NAME] = true;
    self->common[COMMON_NAME] = *sent;
    memcpy(self->request->name, name, strlen(name) + 1);
    return true;
}

/* Takes over `held`, even on failure. */
static bool keep(fields *self, const variate_argument *argument, holding held, const spelling *sent)
{
    request *out = self->request;
    size_t index = 0;
    while (index < out->argument_count && strcmp(out->arguments[index].name, argument->name) != 0)
        index++;
    if (index < out->argument_count) {
        bool harmless = repeat_argument(out, index, argument, &self->own[index], sent, self->why);
        memory_return(out->host.allocator, held.memory, held.size);
        return harmless;
    }
    out->arguments[index] = *argument;
    out->held[index] = held;
    out->argument_count++;
    self->own[index] = *sent;
    return true;
}

static bool keep_array(fields *self, const variate_parameter *parameter, array *entries,
                       spelling sent)
{
    variate_argument argument = argument_of_array(parameter, entries);
    const shape *listed = parameter->per_row ? &(shape){1, {argument.length}} : &entries->shape;
    if ((parameter->per_value || parameter->per_row) &&
        !extent_join(self->request, &self->lists, parameter->name, listed, self->why)) {
        array_release(entries, self->request->host.allocator);
        return false;
    }
    holding held = {entries->lent ? NULL : entries->reals,
                    argument_entries(&argument) * sizeof(double)};
    entries->reals = NULL;
    sent.one_entry = argument_entries(&argument) == 1;
    return keep(self, &argument, held, &sent);
}

bool fields_check_order(fields *self, const char *name, const order *labels)
{
    file_orders *known = &self->orders;
    for (size_t i = 0; i < known->count; i++)
        if (order_conflicts(labels, &known->each[i]))
            return problem_set(self->why, 400, name,
                               "%s and %s have the same labels in different orders, and their "
                               "entries are paired by place; put both in one order",
                               known->names[i], name);
    if (known->count < REQUEST_MAX_ARGUMENTS) {
        known->names[known->count] = name;
        known->each[known->count++] = *labels;
    }
    return true;
}

bool fields_add_array(fields *self, span name, const variate_parameter *parameter,
                      const file *source, array *entries)
{
    if (!argument_fits(parameter, &entries->shape, self->why) ||
        !fields_check_order(self, parameter->name, &source->labels)) {
        array_release(entries, self->request->host.allocator);
        return false;
    }
    self->has_id_column |= source->has_id_column;
    spelling sent;
    repeat_spell(&sent, name, span_of("(a file)"), self->source);
    return keep_array(self, parameter, entries, sent);
}

static bool add_contents(fields *self, span name, const variate_parameter *parameter, span bytes)
{
    file source = fields_file(self, parameter, bytes);
    array entries;
    return named_file_read(&source, parameter, &entries) &&
           fields_add_array(self, name, parameter, &source, &entries);
}

static bool add_own(fields *self, const variate_parameter *parameter, const spelling *sent,
                    span value)
{
    request *out = self->request;
    span text = span_trim(value);
    if (!span_unwrap(text, '"', '"').length)
        return parameter == common_parameter_at(COMMON_ID) ||
                       parameter == common_parameter_at(COMMON_U)
                   ? common_refuse_empty(parameter, self->why)
                   : note_empty(self, parameter);
    if (file_can_fill(parameter) && named_file_is_likely(value))
        return add_contents(self, span_of(sent->name.text), parameter, value);
    if (text.start[0] == '@' && !span_has_line_end(text))
        return named_file_refuse_path(parameter->name, text, self->why);
    if (column_fields_have(self->columns, parameter) && value_is_list(text, parameter))
        return add_contents(self, span_of(sent->name.text), parameter, value);
    if (parameter->kind != VARIATE_FORMULA)
        punctuation_note(&out->notes, parameter, text);
    if (value_is_list(text, parameter)) {
        array entries;
        return list_read(text, parameter, out->host.allocator, &entries, self->why) &&
               keep_array(self, parameter, &entries, *sent);
    }
    variate_argument argument;
    holding held = {0};
    if (constant_is_meant(text, out->distribution, parameter))
        return constant_read(text, parameter, out->host.allocator, &argument, self->why) &&
               keep(self, &argument, held, sent);
    return value_read_single(text, parameter, out->host.allocator, &argument, &held, self->why) &&
           keep(self, &argument, held, sent);
}

/* What a name stands for: a parameter that makes an argument, a common one, both or neither. */
typedef struct meaning {
    const variate_parameter *own;
    common_id common; /* COMMON_COUNT for none. */
} meaning;

static meaning meaning_of(const variate_distribution *law, const char *word)
{
    for (common_id id = 0; id < COMMON_COUNT; id++)
        if (variate_same_name(common_parameter_at(id)->name, word))
            return (meaning){id < COMMON_ID ? NULL : common_parameter_at(id), id};
    const variate_parameter *own = variate_find_parameter(law, word);
    if (!own && !names_include(law->ambiguous, word))
        for (common_id id = 0; id < COMMON_COUNT; id++)
            if (names_include(common_parameter_at(id)->aliases, word))
                return (meaning){NULL, id};
    return (meaning){own, COMMON_COUNT};
}

/* For an array under a name that takes none. */
static bool refuse_array(const fields *self, span name)
{
    const variate_distribution *law = self->request->distribution;
    names_word word = names_word_of(span_trim(name));
    meaning found = meaning_of(law, word.text);
    const variate_parameter *about = found.own ? found.own : common_parameter_at(found.common);
    if (!about)
        return hints_refuse_parameter(law, span_trim(name), word.text, self->why);
    bool number = about->kind == VARIATE_REAL || about->kind == VARIATE_WHOLE;
    return problem_set(self->why, 400, about->name, "%s must be a single %s, and not an array: %s",
                       about->name, number ? "number" : "value", about->domain);
}

/* `name` is what stands before ".column". */
static bool add_column(fields *self, span name, span value)
{
    const variate_distribution *law = self->request->distribution;
    names_word word = names_word_of(name);
    meaning found = meaning_of(law, word.text);
    const variate_parameter *about = found.own ? found.own : common_parameter_at(found.common);
    bool fits = about && file_can_fill(about);
    if (self->pass == FIELDS_COLUMNS_ONLY)
        return !fits || !value.length ||
               column_fields_add(self->columns, about, value, self->request->host.allocator,
                                 self->why);
    if (!about)
        return hints_refuse_parameter(law, name, word.text, self->why);
    if (!fits)
        return problem_set(self->why, 400, about->name,
                           "%s takes no table, so there is no %s.column", about->name, about->name);
    return self->pass == FIELDS_WITH_COLUMNS || !value.length ||
           problem_set(self->why, 400, about->name, "%s.column cannot be read here", about->name);
}

bool fields_add(fields *self, span name, span value)
{
    const variate_distribution *law = self->request->distribution;
    name = span_trim(name);
    span text = span_trim(value);
    if (!name.length && !text.length)
        return true;
    if (column_fields_take_suffix(&name))
        return add_column(self, name, text);
    if (self->pass == FIELDS_COLUMNS_ONLY)
        return true;
    spelling sent;
    repeat_spell(&sent, name, text, self->source);
    meaning found = meaning_of(law, sent.name.text);
    if (found.own)
        return add_own(self, found.own, &sent, value);
    if (found.common == COMMON_NAME)
        return add_name(self, &sent, text);
    if (found.common < COMMON_COUNT)
        return add_common(self, found.common, &sent, text);
    return hints_refuse_parameter(law, name, sent.name.text, self->why);
}

bool fields_add_file(fields *self, span name, span bytes)
{
    span stem = span_trim(name);
    if (self->pass == FIELDS_COLUMNS_ONLY && !column_fields_take_suffix(&stem))
        return true;
    const variate_parameter *own =
        common_find_parameter(self->request->distribution, names_word_of(span_trim(name)).text);
    if (own && file_can_fill(own))
        return add_contents(self, name, own, bytes);
    if (npy_has_magic(bytes))
        return refuse_array(self, name);
    decoded utf8;
    if (!decoded_make(&utf8, bytes, self->request->host.allocator, self->why))
        return false;
    bool added = fields_add(self, name, utf8.text);
    decoded_release(&utf8, self->request->host.allocator);
    return added;
}

bool fields_add_lent(fields *self, span name, const request_array *lent)
{
    if (self->pass == FIELDS_COLUMNS_ONLY)
        return true;
    const variate_distribution *law = self->request->distribution;
    names_word word = names_word_of(span_trim(name));
    const variate_parameter *own = common_find_parameter(law, word.text);
    if (!own || !file_can_fill(own))
        return refuse_array(self, name);
    file source = fields_file(self, own, span_of(NULL));
    array entries;
    return items_borrow(&source, lent, own, &entries) &&
           fields_add_array(self, name, own, &source, &entries);
}

static span decode_name(const fields *self, span name, char *plain)
{
    return self->source == FIELD_IN_JSON ? escape_decode_json(name, plain)
                                         : escape_decode_url(name, plain);
}

bool fields_know_name(const fields *self, span name)
{
    const variate_distribution *law = self->request->distribution;
    char plain[SMALL_FIELD];
    name = span_trim(name.length <= sizeof plain ? decode_name(self, name, plain) : name);
    column_fields_take_suffix(&name);
    names_word word = names_word_of(name);
    meaning found = meaning_of(law, word.text);
    /* Tables were served with these among their labels before they meant anything. */
    if ((found.common >= COMMON_NAME && found.common < COMMON_COUNT) ||
        found.common == COMMON_POINTS)
        return false;
    return found.own || found.common < COMMON_COUNT || names_include(law->ambiguous, word.text);
}

static span decode_from_url(const fields *self, span name, span value, char *plain)
{
    const variate_parameter *parameter =
        variate_find_parameter(self->request->distribution, names_word_of(span_trim(name)).text);
    span spaced = escape_decode_url(value, plain);
    if (!parameter ||
        !(parameter->kind == VARIATE_FORMULA ||
          constant_is_meant(span_trim(spaced), self->request->distribution, parameter)))
        return spaced;
    bool doubtful;
    span formula = formula_plus_decode(value, plain, &doubtful);
    if (doubtful)
        notes_add(&self->request->notes,
                  "In %s, each + was read as a plus. If a form encoder wrote it for a space, write "
                  "the product with *. A plus that is written %%2B gets no note",
                  parameter->name);
    return formula;
}

bool fields_add_escaped(fields *self, span name, span value)
{
    const variate_allocator *allocator = self->request->host.allocator;
    char small[SMALL_FIELD];
    size_t size = name.length + value.length;
    char *plain = size <= sizeof small ? small : memory_take(allocator, size, self->why);
    if (!plain)
        return false;
    name = decode_name(self, name, plain);
    value = self->source == FIELD_IN_JSON ? escape_decode_json(value, plain + name.length)
                                          : decode_from_url(self, name, value, plain + name.length);
    bool added = fields_add(self, name, value);
    if (plain != small)
        memory_return(allocator, plain, size);
    return added;
}

static void note_names(const fields *self)
{
    const char *spellings[REQUEST_MAX_ARGUMENTS + 2] = {0};
    size_t count = self->request->argument_count;
    for (size_t i = 0; i < count; i++)
        spellings[i] = self->own[i].name.text;
    if (self->sent[COMMON_N])
        spellings[count] = self->common[COMMON_N].name.text;
    namesakes_note(self->request, spellings);
}

bool fields_finish(const fields *self)
{
    request *out = self->request;
    const variate_parameter *unused = column_fields_unused(self->columns);
    if (unused)
        return problem_set(
            self->why, 400, unused->name,
            "%s.column was sent, but no table for it; send one as %s, or as the body", unused->name,
            unused->name);
    if (!extras_settle(out, self->sent, self->why))
        return false;
    if (out->header && out->format != REQUEST_CSV)
        return problem_set(self->why, 400, "header",
                           "header=true is for format=csv, but the format is %s",
                           request_format_name(out->format));
    note_names(self);
    if (self->has_id_column)
        extras_note_unused_ids(out);
    out->first_dimension_was_sent = self->sent[COMMON_FIRST_DIMENSION];
    return extent_resolve(out, self->sent[COMMON_N], &self->lists, self->why) &&
           extent_resolve_design(out, self->sent, self->why);
}
