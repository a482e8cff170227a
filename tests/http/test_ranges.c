/* Range, If-Range, If-Match and If-None-Match. */

#include "http/common.h"
#include "net/range.h"

#define SMALL "/gaussian?seed=9&n=125&format=binary"

static test_daemon server, replica;

static http_reply get_with(const test_daemon *daemon, const char *target,
                           const char *const *headers)
{
    return http_send(daemon, (http_call){.target = target, .headers = headers});
}

static void ranges_are_read_as_rfc_9110_says(void **state)
{
    (void)state;
    static const struct {
        const char *header;
        range of_1000;
    } cases[] = {
        {"bytes=0-0", {RANGE_PART, 0, 1}},
        {"bytes=500-", {RANGE_PART, 500, 500}},
        {"bytes=-300", {RANGE_PART, 700, 300}},
        {"bytes=-3000", {RANGE_PART, 0, 1000}},
        {"Bytes = 010 - 19 ", {RANGE_PART, 10, 10}},
        {"bytes=999-99999999999999999999999", {RANGE_PART, 999, 1}},
        {"bytes=1000-", {RANGE_UNSATISFIABLE, 0, 0}},
        {"bytes=18446744073709551617-", {RANGE_UNSATISFIABLE, 0, 0}},
        {"bytes=-0", {RANGE_UNSATISFIABLE, 0, 0}},
        {"bytes=5-4", {RANGE_WHOLE, 0, 1000}},
        {"bytes=0-1,5-6", {RANGE_WHOLE, 0, 1000}},
        {"bytes=5", {RANGE_WHOLE, 0, 1000}},
        {"bytes=-", {RANGE_WHOLE, 0, 1000}},
        {"items=0-5", {RANGE_WHOLE, 0, 1000}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        range got = range_read(span_of(cases[i].header), 1000), wanted = cases[i].of_1000;
        if (got.status != wanted.status || got.first != wanted.first || got.length != wanted.length)
            fail_msg("%s was misread", cases[i].header);
    }
}

static void expect_part(const char *target, const http_reply *whole, size_t first, size_t last)
{
    char header[64], stated[64];
    snprintf(header, sizeof header, "Range: bytes=%zu-%zu", first, last);
    snprintf(stated, sizeof stated, "bytes %zu-%zu/%zu", first, last, whole->size);
    http_reply part = get_with(&replica, target, WORDS(header));
    http_expect(&part, 206);
    expect_header(&part, "Content-Range", stated);
    expect_header(&part, "ETag", http_header(whole, "ETag"));
    assert_int_equal(part.size, last - first + 1);
    assert_memory_equal(part.body, whole->body + first, part.size);
    http_free(&part);
}

static void any_range_on_any_replica_is_that_part_of_the_whole(void **state)
{
    (void)state;
    static const char *const targets[] = {
        "/gaussian?seed=1&n=1e5&offset=77&format=binary&method=polar",
        "/uniform?seed=1&n=1e5&format=npy&dtype=f32", "/bytes?seed=1&n=400001",
        "/sphere?seed=1&n=30&dim=3000&format=npy"};
    unsigned short random[3] = {1, 2, 3};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        http_reply whole = http_get(&server, "%s", targets[i]);
        expect_header(&whole, "Accept-Ranges", "bytes");
        expect_part(targets[i], &whole, 3, 130);
        expect_part(targets[i], &whole, whole.size - 1, whole.size - 1);
        for (int trial = 0; trial < 10; trial++) {
            size_t first = (size_t)nrand48(random) % whole.size;
            expect_part(targets[i], &whole, first,
                        first + (size_t)nrand48(random) % (whole.size - first));
        }
        http_free(&whole);
    }
}

static void a_range_far_into_an_answer_is_the_value_at_that_offset(void **state)
{
    (void)state;
    http_reply part = get_with(&server, ENDLESS_BINARY "&seed=4", WORDS("Range: bytes=-8"));
    http_reply value = http_get(&server, "/gaussian?format=binary&seed=4&offset=99999999999");
    expect_header(&part, "Content-Range", "bytes 799999999992-799999999999/800000000000");
    assert_memory_equal(part.body, value.body, 8);
    http_free(&part);
    http_free(&value);
}

static void a_range_past_the_end_is_told_the_length(void **state)
{
    (void)state;
    http_reply reply = get_with(&server, SMALL, WORDS("Range: bytes=1000-"));
    expect_header(&reply, "Content-Range", "bytes */1000");
    expect_reply(reply, 416, "1000 bytes");
}

static void unseeded_and_text_answers_offer_no_ranges(void **state)
{
    (void)state;
    static const char *const targets[] = {"/gaussian?n=9&format=binary", "/gaussian?n=9&seed=1"};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        http_reply reply = get_with(&server, targets[i], WORDS("Range: bytes=8-"));
        expect_header(&reply, "Accept-Ranges", NULL);
        expect_reply(reply, 200, "");
    }
}

static long status_with_etag(const char *target, const char *header_start, const char *tagged)
{
    http_reply source = http_send(&server, (http_call){.method = "HEAD", .target = tagged});
    char header[128];
    snprintf(header, sizeof header, "%s%s", header_start, http_header(&source, "ETag"));
    http_reply reply = get_with(&replica, target, WORDS(header, "Range: bytes=8-"));
    long status = reply.status;
    if (status == 304) {
        assert_int_equal(reply.size, 0);
        expect_header(&reply, "ETag", http_header(&source, "ETag"));
    }
    http_free(&source);
    http_free(&reply);
    return status;
}

static void if_range_continues_only_the_same_answer(void **state)
{
    (void)state;
    assert_int_equal(status_with_etag(SMALL, "If-Range: ", SMALL), 206);
    assert_int_equal(status_with_etag(SMALL, "If-Range: ", SMALL "&mu=1"), 200);
    assert_int_equal(status_with_etag(SMALL, "If-Range: W/", SMALL), 200);
}

static void if_none_match_spares_an_answer_that_is_known(void **state)
{
    (void)state;
    assert_int_equal(status_with_etag(SMALL, "If-None-Match: ", SMALL), 304);
    assert_int_equal(status_with_etag(LONG_JSON, "If-None-Match: ", LONG_JSON), 304);
    assert_int_equal(status_with_etag(LONG_BINARY, "If-None-Match: \"x\", W/", LONG_BINARY), 304);
    assert_int_equal(status_with_etag(SMALL, "If-None-Match: ", SMALL "&stream=1"), 206);
    expect_reply(get_with(&server, "/gaussian", WORDS("If-None-Match: *")), 200, "values");
}

static void if_match_serves_only_the_answer_that_it_names(void **state)
{
    (void)state;
    assert_int_equal(status_with_etag(SMALL, "If-Match: ", SMALL), 206);
    assert_int_equal(status_with_etag(SMALL, "If-Match: \"x\", ", SMALL), 206);
    assert_int_equal(status_with_etag(SMALL, "If-Match: ", SMALL "&mu=1"), 412);
    assert_int_equal(status_with_etag(SMALL, "If-Match: W/", SMALL), 412);
    assert_int_equal(status_with_etag(LONG_JSON, "If-Match: ", SMALL), 412);
    assert_int_equal(status_with_etag("/permutation?items=1e5&seed=1", "If-Match: ", SMALL), 412);
    expect_reply(get_with(&server, "/gaussian", WORDS("If-Match: *")), 200, "values");
    expect_reply(get_with(&server, "/gaussian", WORDS("If-Match: \"x\"")), 412, "no ETag");
    expect_reply(get_with(&server, SMALL, WORDS("If-Match: \"x\"", "If-None-Match: *")), 412, "");
    expect_reply(get_with(&server, SMALL "&sigma=-1", WORDS("If-Match: \"x\"")), 400, "sigma");
}

static void every_line_of_a_repeated_condition_counts(void **state)
{
    (void)state;
    const char *const *known =
        WORDS("If-None-Match: \"a\"", "If-None-Match: *", "if-none-match: \"b\"");
    expect_reply(get_with(&server, SMALL, known), 304, "");
    expect_reply(get_with(&server, SMALL, WORDS("If-Match: *", "If-Match: \"b\"")), 200, "");
}

/* Python's clients would wait for the chunks. */
static void a_304_for_long_text_announces_no_chunks(void **state)
{
    (void)state;
    wire client = wire_open(&server);
    wire_send(&client, "GET " LONG_JSON " HTTP/1.1\r\nHost: test\r\nIf-None-Match: *\r\n\r\n");
    assert_int_equal(wire_read_head(&client), 304);
    assert_false(client.chunked);
    wire_expect_end(&client);
    wire_close(&client);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ranges_are_read_as_rfc_9110_says),
        cmocka_unit_test(any_range_on_any_replica_is_that_part_of_the_whole),
        cmocka_unit_test(a_range_far_into_an_answer_is_the_value_at_that_offset),
        cmocka_unit_test(a_range_past_the_end_is_told_the_length),
        cmocka_unit_test(unseeded_and_text_answers_offer_no_ranges),
        cmocka_unit_test(if_range_continues_only_the_same_answer),
        cmocka_unit_test(if_none_match_spares_an_answer_that_is_known),
        cmocka_unit_test(if_match_serves_only_the_answer_that_it_names),
        cmocka_unit_test(every_line_of_a_repeated_condition_counts),
        cmocka_unit_test(a_304_for_long_text_announces_no_chunks),
    };
    server = daemon_start(NULL);
    replica = daemon_start(WORDS("--threads", "1", "--isa", "portable"));
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    daemon_stop(&server);
    daemon_stop(&replica);
    return failures;
}
