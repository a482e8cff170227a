#include "support/expect.h"

static void expect_served(const ask_result *result)
{
    if (result->status != 200)
        fail_msg("refused with %u: %s", result->status, result->why.detail);
}

void expect_same(ask_result sent, ask_result clean)
{
    expect_served(&sent);
    expect_served(&clean);
    assert_string_equal(sent.body, clean.body);
    assert_int_equal(sent.length, clean.length);
    assert_memory_equal(sent.body, clean.body, clean.length);
    assert_string_equal(sent.etag, clean.etag);
    ask_free(&sent);
    ask_free(&clean);
}

static const char *values_of(const ask_result *result)
{
    const char *values = strstr(result->body, "\"values\":[");
    assert_non_null(values);
    return values;
}

void expect_noted(ask_result sent, const char *note, ask_result clean)
{
    expect_served(&sent);
    expect_served(&clean);
    if (!strstr(sent.notes, note))
        fail_msg("no note says \"%s\": %s", note, sent.notes);
    assert_string_equal(clean.notes, "");
    assert_string_equal(values_of(&sent), values_of(&clean));
    ask_free(&sent);
    ask_free(&clean);
}

void expect_body(ask_result result, const char *text)
{
    expect_served(&result);
    if (!memmem(result.body, result.length, text, strlen(text)))
        fail_msg("%s is not in %.600s", text, result.body);
    ask_free(&result);
}

void expect_refusal(ask_result result, unsigned status, const char *parameter, const char *detail)
{
    if (result.status != status || strcmp(result.why.parameter, parameter) != 0 ||
        !strstr(result.why.detail, detail))
        fail_msg("wanted %u for '%s', saying \"%s\"; got %u for '%s': %s", status, parameter,
                 detail, result.status, result.why.parameter, result.why.detail);
    ask_free(&result);
}

void expect_503_at_each_allocation(const request_input *input)
{
    unsigned status = 503;
    for (size_t failing = 1; status == 503; failing++) {
        ask_meter meter;
        ask_meter_start(&meter);
        meter.failing = failing;
        ask_result result = ask_within(input, 1000, &meter);
        status = result.status;
        assert_int_equal(status, failing <= meter.calls ? 503 : 200);
        ask_free(&result);
    }
}
