/*
 * A path and query, then an Accept header on a second line, through to the last byte of the answer.
 * A refusal is printable JSON; a JSON answer parses, and its replay URL gives it again.
 */
#include <jansson.h>

#include "fuzz/fuzz.h"
#include "request.h"
#include "support/ask.h"

static ask_result ask_small(const request_input *input)
{
    ask_meter meter;
    ask_meter_start(&meter);
    meter.budget = 1 << 20;
    return ask_within(input, 40, &meter);
}

static void require_json(const char *text, size_t length)
{
    json_t *object = json_loadb(text, length, JSON_REJECT_DUPLICATES, NULL);
    REQUIRE(json_is_object(object));
    json_decref(object);
}

static void check_refusal(const problem *why)
{
    REQUIRE(why->status == 400 || why->status == 404 || why->status == 503);
    for (const char *at = why->detail; *at; at++)
        REQUIRE((unsigned char)*at >= ' ');
    char text[REFUSAL_SIZE];
    require_json(text, refusal_json(why, text));
}

static span values_of(const ask_result *result)
{
    bool json = strcmp(result->content_type, "application/json") == 0;
    const char *start = json ? strrchr(result->body, ':') : result->body;
    return (span){start, result->length - (size_t)(start - result->body)};
}

static void check_answer(const ask_result *result)
{
    if (strcmp(result->content_type, "application/json") == 0)
        require_json(result->body, result->length);
    if (!result->replay[0])
        return;
    request_input input = ask_input(result->replay);
    ask_result again = ask_small(&input);
    REQUIRE(again.status == 200);
    /* Notes on a spelling are not replayed. */
    span first = result->notes[0] ? values_of(result) : (span){result->body, result->length};
    span second = result->notes[0] ? values_of(&again) : (span){again.body, again.length};
    REQUIRE(first.length == second.length && memcmp(first.start, second.start, first.length) == 0);
    ask_free(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    request_input input = {.accept = {(const char *)data, size}};
    input.query = span_split(&input.accept, '\n');
    input.path = span_split(&input.query, '?');
    ask_result result = ask_small(&input);
    if (result.status == 200)
        check_answer(&result);
    else
        check_refusal(&result.why);
    ask_free(&result);
    return 0;
}
