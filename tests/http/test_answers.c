/* Methods, headers and framing. */
#include "http/common.h"

static test_daemon server;

static void a_fresh_answer_is_not_cached_and_can_be_replayed(void **state)
{
    (void)state;
    http_reply first = http_send(
        &server, (http_call){.target = "/normal?n=9", .headers = WORDS("Accept: text/csv")});
    http_reply other = http_get(&server, "/normal?n=9&format=csv");
    expect_header(&first, "Cache-Control", "no-store");
    expect_header(&first, "Vary", "Accept");
    expect_header(&first, "ETag", NULL);
    expect_text(http_header(&first, "Content-Type"), "text/csv");
    assert_string_not_equal(first.body, other.body);

    http_reply again = http_get(&server, "%s", http_header(&first, "Content-Location"));
    assert_string_equal(again.body, first.body);
    expect_header(&again, "Variate-Seed", http_header(&first, "Variate-Seed"));
    expect_header(&again, "Cache-Control", NULL);
    assert_non_null(http_header(&again, "ETag"));
    http_free(&first);
    http_free(&other);
    http_free(&again);
}

static void bodies_are_right_on_both_sides_of_each_buffer_size(void **state)
{
    (void)state;
    static const unsigned sizes[] = {0,     1,      4096,   32767,  32768,
                                     32769, 262143, 262144, 262145, 999999};
    wire client = wire_open(&server);
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        char target[64];
        snprintf(target, sizeof target, "/bytes?seed=1&n=%u&format=%s", sizes[i / 2],
                 i % 2 ? "csv" : "binary");
        wire_get(&client, "%s", target);
        wire_expect(&client, 200, "");
        assert_int_equal(client.digest, wire_digest_of(target, NULL));
    }
    wire_close(&client);
}

static void post_gives_the_body_of_get_however_it_is_framed(void **state)
{
    (void)state;
    http_reply expected = http_get(&server, "/gaussian?n=4&seed=7&mu=3");
    char *padded = repeated("{\"n\":4,", " ", 300000, "\"mu\":3}");
    const char *const *framings[] = {WORDS("Expect:"), WORDS("Expect: 100-continue"),
                                     WORDS("Transfer-Encoding: chunked")};
    for (size_t i = 0; i < 2 * COUNT_OF(framings); i++) {
        http_reply got = http_send(&server, (http_call){.target = "/gaussian?seed=7",
                                                        .headers = framings[i / 2],
                                                        .body = i % 2 ? padded : "n=4&mu=3"});
        assert_string_equal(got.body, expected.body);
        expect_header(&got, "Content-Location", NULL);
        http_free(&got);
    }
    free(padded);
    http_free(&expected);
}

static void head_then_get_share_a_connection(void **state)
{
    (void)state;
    static const char *const targets[] = {"/gaussian?seed=1&n=5", LONG_BINARY, "/healthz",
                                          "/nothing"};
    wire client = wire_open(&server);
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        char text[128];
        snprintf(text, sizeof text, "HEAD %s HTTP/1.1\r\nHost: test\r\n\r\n", targets[i]);
        wire_send(&client, text);
        int status = wire_read_head(&client);
        uint64_t stated = client.left;
        wire_get(&client, "%s", targets[i]);
        wire_expect(&client, status, "");
        assert_int_equal(client.length, stated);
    }
    wire_close(&client);
}

static void head_of_a_chunked_answer_leaves_no_stray_bytes(void **state)
{
    (void)state;
    wire client = wire_open(&server);
    wire_send(&client, "HEAD " ENDLESS_JSON " HTTP/1.1\r\nHost: test\r\n\r\n");
    assert_int_equal(wire_read_head(&client), 200);
    assert_null(strstr(client.head, "Content-Length"));
    if (strstr(client.head, "Connection: close")) {
        wire_expect_end(&client);
    } else {
        wire_get(&client, "/healthz");
        wire_expect(&client, 200, "ok");
    }
    wire_close(&client);
}

static void pipelined_requests_are_answered_in_order(void **state)
{
    (void)state;
    wire client = wire_open(&server);
    wire_send(&client, "GET /gaussian?seed=1&n=9999 HTTP/1.1\r\nHost: test\r\n\r\n"
                       "POST /nothing HTTP/1.1\r\nHost: test\r\nContent-Length: 3\r\n\r\nn=1"
                       "GET http://test/uniform?seed=2 HTTP/1.1\r\nHost: test\r\n\r\n");
    wire_expect(&client, 200, "\"seed\":\"1\"");
    wire_expect(&client, 404, "/nothing");
    wire_expect(&client, 200, "\"seed\":\"2\"");
    wire_close(&client);
}

static void a_client_that_closes_its_sending_half_is_answered(void **state)
{
    (void)state;
    char *heavy = repeated("{\"seed\":3", " ", 200000, "}");
    wire client = wire_open(&server);
    wire_post(&client, "/gaussian", heavy);
    shutdown(client.socket, SHUT_WR);
    wire_expect(&client, 200, "\"seed\":\"3\"");
    wire_close(&client);
    free(heavy);
}

static void http_1_0_gets_a_long_answer_whole(void **state)
{
    (void)state;
    wire client = wire_open_narrow(&server);
    wire_send(&client, "GET " LONG_JSON " HTTP/1.0\r\n\r\n");
    wire_expect(&client, 200, "values");
    assert_true(client.until_close);
    assert_int_equal(client.digest, wire_digest_of(LONG_JSON, NULL));
    wire_close(&client);
}

static void a_bad_request_gets_a_problem_and_keeps_its_connection(void **state)
{
    (void)state;
    wire client = wire_open(&server);
    wire_get(&client, "/gaussian?sigma=-1");
    wire_expect(&client, 400, "\"parameter\":\"sigma\"");
    expect_text(client.head, "Content-Type: application/problem+json");
    wire_get(&client, "/%%0d%%0aEvil:%%20yes");
    wire_expect(&client, 404, "Evil");
    assert_null(strstr(client.head, "Evil"));
    wire_get(&client, "/HealthZ/");
    wire_expect(&client, 200, "ok");
    wire_close(&client);
}

/* From version 1.0, libmicrohttpd makes some refusals itself, with the second status. */
static void expect_either(wire *client, int ours, int librarys)
{
    int status = wire_read_head(client);
    assert_true(wire_finish(client) && (status == ours || status == librarys));
}

static void a_zero_byte_does_not_end_a_path(void **state)
{
    (void)state;
    wire client = wire_open(&server);
    wire_get(&client, "/gaussian%%00x");
    expect_either(&client, 404, 400);
    wire_close(&client);
}

static void other_methods_are_told_what_is_allowed(void **state)
{
    (void)state;
    http_reply law = http_send(&server, (http_call){.method = "DELETE", .target = "/gaussian"});
    expect_header(&law, "Allow", "GET, HEAD, POST");
    expect_reply(law, 405, "DELETE");
    http_reply page = http_post(&server, "/distributions", "{}");
    expect_header(&page, "Allow", "GET, HEAD");
    expect_reply(page, 405, "POST");
    expect_reply(http_get(&server, "/distributions"), 200, "\"name\":\"gaussian\"");
}

static void a_body_of_doubtful_length_is_refused_and_ends_the_connection(void **state)
{
    (void)state;
    static const char *const headers[] = {"Content-Length: 3\r\nContent-Length: 40",
                                          "Content-Length: 3\r\ncontent-length: 3",
                                          "Content-Length: 3\r\nTransfer-Encoding: chunked",
                                          "Transfer-Encoding: gzip", "Content-Length : 3"};
    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        char text[256];
        snprintf(text, sizeof text,
                 "POST /gaussian HTTP/1.1\r\nHost: test\r\n%s\r\n\r\n"
                 "n=1GET /healthz HTTP/1.1\r\nHost: test\r\n\r\n",
                 headers[i]);
        wire client = wire_open(&server);
        wire_send(&client, text);
        expect_either(&client, 400, strstr(headers[i], "gzip") ? 501 : 400);
        wire_expect_end(&client);
        wire_close(&client);
    }
}

static void every_long_url_gets_an_answer(void **state)
{
    (void)state;
    char *many = repeated("/gaussian?seed=1", "&n=1", 5000, "");
    expect_reply(http_get(&server, "%s", many), 200, "values");
    free(many);
    char *too_long = repeated("/gaussian?n=1", "&", 26000, "");
    expect_reply(http_get(&server, "%s", too_long), 414, "POST");
    free(too_long);
    char *header = repeated("Padding: ", "x", 26000, "");
    expect_reply(http_send(&server, (http_call){.target = "/gaussian", .headers = WORDS(header)}),
                 431, "at most");
    free(header);
}

static void accept_is_read_as_rfc_9110_says(void **state)
{
    (void)state;
    const struct {
        const char *const *lines, *type;
    } cases[] = {
        {WORDS("Accept: text/csv", "Accept: application/json;q=0.5"), "text/csv"},
        {WORDS("Accept: application/x-npy", "Accept: image/png", "accept: */*"), "x-npy"},
        {WORDS("Accept: application/json;q=0, */*"), "text/csv"},
        {WORDS("Accept: */*", "Accept: application/*; Q=0.0"), "text/csv"},
        {WORDS("Accept: application/json;q=0, text/*;q=0, */*;q=0.1"), "x-npy"},
        {WORDS("Accept: text/*"), "json"},
        {WORDS("Accept: text/*, text/csv;q=0"), "json"},
        {WORDS("Accept: application/*"), "json"},
        {WORDS("Accept: application/json;q=0.5, */*"), "json"},
        {WORDS("Accept: text/csv, application/json"), "text/csv"},
        {WORDS("Accept: application/json, text/csv"), "json"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        http_reply reply =
            http_send(&server, (http_call){.target = "/gaussian", .headers = cases[i].lines});
        expect_text(http_header(&reply, "Content-Type"), cases[i].type);
        http_free(&reply);
    }
    http_call page = {.target = "/", .headers = WORDS("Accept: text/html;q=0, */*")};
    expect_reply(http_send(&server, page), 200, "Laws:");
}

static void no_rows_of_a_costly_law_are_an_empty_answer(void **state)
{
    (void)state;
    http_reply reply = http_get(&server, "/permutation?items=1e5&n=0&format=binary");
    assert_int_equal(reply.size, 0);
    expect_reply(reply, 200, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fresh_answer_is_not_cached_and_can_be_replayed),
        cmocka_unit_test(bodies_are_right_on_both_sides_of_each_buffer_size),
        cmocka_unit_test(post_gives_the_body_of_get_however_it_is_framed),
        cmocka_unit_test(head_then_get_share_a_connection),
        cmocka_unit_test(head_of_a_chunked_answer_leaves_no_stray_bytes),
        cmocka_unit_test(pipelined_requests_are_answered_in_order),
        cmocka_unit_test(a_client_that_closes_its_sending_half_is_answered),
        cmocka_unit_test(http_1_0_gets_a_long_answer_whole),
        cmocka_unit_test(a_bad_request_gets_a_problem_and_keeps_its_connection),
        cmocka_unit_test(a_zero_byte_does_not_end_a_path),
        cmocka_unit_test(other_methods_are_told_what_is_allowed),
        cmocka_unit_test(a_body_of_doubtful_length_is_refused_and_ends_the_connection),
        cmocka_unit_test(every_long_url_gets_an_answer),
        cmocka_unit_test(accept_is_read_as_rfc_9110_says),
        cmocka_unit_test(no_rows_of_a_costly_law_are_an_empty_answer),
    };
    server = daemon_start(WORDS("--threads", "1"));
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    daemon_stop(&server);
    return failures;
}
