#include "request/fields.h"

#include <inttypes.h>

#include "input/memory.h"
#include "request/list.h"
#include "request/value.h"

/* One field as it was sent. */
typedef struct field {
    names_word name;
    span value;
} field;

void fields_start(fields *self, request *out, problem *why)
{
    self->request = out;
    self->why = why;
    memset(self->sent, 0, sizeof self->sent);
}

static void remember(fields_spelling *spelling, const field *sent)
{
    size_t length = sent->value.length;
    spelling->name = sent->name;
    spelling->value_length = length < sizeof spelling->value ? length : sizeof spelling->value;
    memcpy(spelling->value, sent->value.start, spelling->value_length);
}

static bool refuse_repeat(const fields *self, const char *name, const fields_spelling *first,
                          const field *second, const char *advice)
{
    return problem_set(self->why, 400, name, "%s was sent twice, as %s='%s' and as %s='%s'; %s",
                       name, first->name.text,
                       quote((span){first->value, first->value_length}).text, second->name.text,
                       quote(second->value).text, advice);
}

static const char *advice_on_repeat(const fields *self, common_id id)
{
    /* NumPy calls a binomial's trials `n`, and R calls them `size`. */
    if (id == COMMON_N && variate_find_parameter(self->request->distribution, "trials"))
        return "both say how many values to serve; the number of trials is called 'trials'";
    return "send one value";
}

static bool add_common(fields *self, common_id id, const field *sent)
{
    const variate_parameter *parameter = common_parameter_at(id);
    if (!value_unbox(sent->value).length) {
        /* An unset shell variable must not give every rank the same numbers. */
        if (id == COMMON_SEED || id == COMMON_STREAM || id == COMMON_OFFSET)
            return problem_set(self->why, 400, parameter->name,
                               "%s is empty (is a variable unset?); leave it out, or send %s",
                               parameter->name, parameter->domain);
        return true;
    }
    uint128 value;
    if (!value_read_common(sent->value, id, self->request->distribution, &value, self->why))
        return false;
    if (self->sent[id])
        return value == self->values[id] || refuse_repeat(self, parameter->name, &self->common[id],
                                                          sent, advice_on_repeat(self, id));
    self->sent[id] = true;
    self->values[id] = value;
    remember(&self->common[id], sent);
    common_store(id, value, self->request);
    return true;
}

static bool same_argument(const variate_argument *a, const variate_argument *b)
{
    if (a->real != b->real || a->whole != b->whole || a->choice != b->choice ||
        a->length != b->length || a->columns != b->columns)
        return false;
    for (size_t i = 0; i < list_entries(a); i++)
        if (a->values[i] != b->values[i])
            return false;
    return true;
}

static bool check_repeat(const fields *self, size_t index, const variate_argument *again,
                         const field *sent)
{
    /* Some clients send the list [1, 1] as w=1&w=1, which must not pass for the list [1]. */
    if (list_entries(again) == 1)
        return refuse_repeat(self, again->name, &self->own[index], sent,
                             "send a list once, with commas between its entries");
    return same_argument(&self->request->arguments[index], again) ||
           refuse_repeat(self, again->name, &self->own[index], sent, "send one value");
}

static bool add_own(fields *self, const variate_parameter *parameter, const field *sent)
{
    request *out = self->request;
    if (!span_unwrap(sent->value, '"', '"').length)
        return true;
    size_t index = 0;
    while (index < out->argument_count && out->arguments[index].name != parameter->name)
        index++;
    if (index == REQUEST_MAX_ARGUMENTS)
        return problem_set(self->why, 500, parameter->name, "this law has too many parameters");

    variate_argument argument;
    if (!value_read_argument(sent->value, parameter, out->limits.allocator, &argument, self->why))
        return false;
    if (index < out->argument_count) {
        bool harmless = check_repeat(self, index, &argument, sent);
        list_release(&argument, out->limits.allocator);
        return harmless;
    }
    out->arguments[out->argument_count++] = argument;
    remember(&self->own[index], sent);
    return true;
}

static bool refuse_name(const fields *self, span name, const field *sent)
{
    const variate_distribution *distribution = self->request->distribution;
    quotation quoted = quote(name);
    if (names_include(distribution->ambiguous, sent->name.text))
        return problem_set(self->why, 400, quoted.text, "'%s' is ambiguous on /%s: %s", quoted.text,
                           distribution->name, distribution->ambiguity);
    names_search search = {.sent = sent->name.text};
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(distribution, i)); i++)
        names_offer(&search, parameter->name, parameter->aliases);
    for (size_t i = 0; (parameter = common_parameter_at(i)); i++)
        names_offer(&search, parameter->name, parameter->aliases);
    return problem_set(self->why, 400, quoted.text, "/%s has no parameter '%s'%s; it takes: %s",
                       distribution->name, quoted.text, names_suggest(&search, "").text,
                       search.offered);
}

bool fields_add(fields *self, span name, span value)
{
    const variate_distribution *distribution = self->request->distribution;
    name = span_trim(name);
    field sent = {names_word_of(name), span_trim(value)};
    if (!name.length && !sent.value.length)
        return true;
    for (common_id id = 0; id < COMMON_COUNT; id++)
        if (variate_same_name(common_parameter_at(id)->name, sent.name.text))
            return add_common(self, id, &sent);
    const variate_parameter *own = variate_find_parameter(distribution, sent.name.text);
    if (own)
        return add_own(self, own, &sent);
    if (!names_include(distribution->ambiguous, sent.name.text))
        for (common_id id = 0; id < COMMON_COUNT; id++)
            if (names_include(common_parameter_at(id)->aliases, sent.name.text))
                return add_common(self, id, &sent);
    return refuse_name(self, name, &sent);
}

bool fields_add_escaped(fields *self, span name, span value, span (*decode)(span, char *))
{
    const variate_allocator *allocator = self->request->limits.allocator;
    char small[512];
    size_t size = name.length + value.length;
    char *plain = size <= sizeof small ? small : memory_take(allocator, size, self->why);
    if (!plain)
        return false;
    bool added = fields_add(self, decode(name, plain), decode(value, plain + name.length));
    if (plain != small)
        memory_return(allocator, plain, size);
    return added;
}

bool fields_finish(const fields *self)
{
    const request *out = self->request;
    if (!out->seeded && (self->sent[COMMON_STREAM] || self->sent[COMMON_OFFSET])) {
        const char *name = self->sent[COMMON_STREAM] ? "stream" : "offset";
        return problem_set(self->why, 400, name,
                           "%s was sent without seed; it needs one, since each request without "
                           "a seed gets unrelated values",
                           name);
    }
    if (out->offset + out->n > VARIATE_STREAM_ROWS)
        return problem_set(self->why, 400, "offset",
                           "offset=%" PRIu64 " and n=%" PRIu64 " pass the end of the stream; "
                           "offset + n must be at most 2^53",
                           out->offset, out->n);
    return true;
}
