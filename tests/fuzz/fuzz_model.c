/*
 * A query, and from the second line on a body, for /model. A refusal is printable JSON, and one of
 * the text has a place. An answer in JSON parses, and its replay URL gives the same rows.
 */
#include <jansson.h>

#include "fuzz/fuzz.h"
#include "support/ask.h"

static ask_result ask_small(const request_input *input)
{
    ask_meter meter;
    ask_meter_start(&meter);
    meter.budget = 4 << 20;
    return ask_within(input, 200, &meter);
}

static json_t *parsed(const char *text, size_t length)
{
    json_t *object = json_loadb(text, length, JSON_REJECT_DUPLICATES, NULL);
    REQUIRE(json_is_object(object));
    return object;
}

static void check_refusal(const problem *why)
{
    char text[REFUSAL_SIZE];
    REQUIRE(why->status == 400 || why->status == 503);
    for (const char *at = why->detail; *at; at++)
        REQUIRE((unsigned char)*at >= ' ');
    REQUIRE(strncmp(why->detail, "line ", 5) != 0 || strstr(why->detail, ", character "));
    json_decref(parsed(text, refusal_json(why, text)));
}

static void check_answer(const ask_result *result)
{
    request_input input = ask_input(result->replay);
    ask_result again = result->replay[0] ? ask_small(&input) : *result;
    REQUIRE(again.status == 200);
    if (strcmp(result->content_type, "application/json") == 0) {
        json_t *first = parsed(result->body, result->length),
               *second = parsed(again.body, again.length);
        REQUIRE(json_equal(json_object_get(first, "values"), json_object_get(second, "values")));
        REQUIRE(json_equal(json_object_get(first, "params"), json_object_get(second, "params")));
        json_decref(first);
        json_decref(second);
    } else {
        REQUIRE(again.length == result->length && !memcmp(again.body, result->body, again.length));
    }
    if (result->replay[0])
        ask_free(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    request_input input = {.path = span_of("/model"), .body = {(const char *)data, size}};
    input.query = span_split(&input.body, '\n');
    ask_result result = ask_small(&input);
    if (result.status == 200)
        check_answer(&result);
    else
        check_refusal(&result.why);
    ask_free(&result);
    return 0;
}
