#include "support/ask.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/hashes.h"

static void insist(bool holds, const char *fault)
{
    if (holds)
        return;
    fprintf(stderr, "ask: %s\n", fault);
    abort();
}

static void *allocate(void *context, size_t size)
{
    ask_meter *meter = context;
    if (++meter->calls == meter->failing || size > meter->budget - meter->used)
        return NULL;
    meter->used += size;
    meter->peak = meter->used > meter->peak ? meter->used : meter->peak;
    return malloc(size);
}

static void release(void *context, void *memory, size_t size)
{
    ((ask_meter *)context)->used -= size;
    free(memory);
}

void ask_meter_start(ask_meter *meter)
{
    *meter = (ask_meter){.allocator = {allocate, release, meter}, .budget = SIZE_MAX};
}

request_input ask_input(const char *target)
{
    request_input input = {.query = span_of(target)};
    input.path = span_split(&input.query, '?');
    return input;
}

static answer *open_answer(const request_input *input, request_host host, problem *why)
{
    variate_error error;
    insist(variate_init(&error) == VARIATE_OK, "libvariate did not start");
    host.hashes = &hashes_of_answers;
    request *checked = request_read(input, &host, why);
    answer *body = checked ? answer_open(checked, variate_fresh_seed(), why) : NULL;
    request_release(checked);
    return body;
}

static void read_all(answer *body, ask_result *result)
{
    const answer_facts *facts = answer_describe(body);
    result->body = malloc(facts->length + 1);
    insist(result->body, "no memory for the body");
    result->length = answer_read(body, result->body, facts->length);
    insist(answer_read(body, result->body + result->length, 1) == 0, "the body is too long");
    insist(!facts->sized || result->length == facts->length, "the body is too short");
    result->body[result->length] = '\0';
    snprintf(result->etag, sizeof result->etag, "%s", facts->etag ? facts->etag : "");
    snprintf(result->replay, sizeof result->replay, "%s", facts->replay ? facts->replay : "");
    for (const char *const *note = facts->notes; *note; note++) {
        size_t used = strlen(result->notes);
        snprintf(result->notes + used, sizeof result->notes - used, "%s\n", *note);
    }
    result->content_type = facts->content_type;
}

ask_result ask_within(const request_input *input, uint64_t max_n, ask_meter *meter)
{
    ask_result result = {0};
    request_host host = {.max_n = max_n, .allocator = &meter->allocator};
    answer *body = open_answer(input, host, &result.why);
    bool sound = body && answer_look_ahead(body, UINT64_MAX, &result.why);
    result.status = sound ? 200 : result.why.status;
    if (sound)
        read_all(body, &result);
    answer_close(body);
    insist(meter->used == 0, "memory was not returned");
    return result;
}

ask_result ask_post(const char *target, span body)
{
    ask_meter meter;
    ask_meter_start(&meter);
    request_input input = ask_input(target);
    input.body = body;
    return ask_within(&input, 100000000, &meter);
}

ask_result ask(const char *format, ...)
{
    char *target;
    va_list arguments;
    va_start(arguments, format);
    insist(vasprintf(&target, format, arguments) >= 0, "no memory for the target");
    va_end(arguments);
    ask_result result = ask_post(target, span_of(NULL));
    free(target);
    return result;
}

answer *ask_open_input(const request_input *input, variate_isa isa)
{
    problem why = {0};
    answer *body = open_answer(input, (request_host){.max_n = UINT64_MAX, .isa = isa}, &why);
    insist(body, why.detail);
    return body;
}

answer *ask_open(const char *target, variate_isa isa)
{
    request_input input = ask_input(target);
    return ask_open_input(&input, isa);
}

void ask_free(ask_result *result)
{
    free(result->body);
    result->body = NULL;
}
