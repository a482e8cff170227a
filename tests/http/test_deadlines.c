/* Clients that trickle, stall or fall silent. */
#include "http/common.h"

static test_daemon start_impatient_of_requests(void)
{
    return daemon_start(WORDS("--request-timeout", "0.3", "--idle-timeout", "600"));
}

static void trickle_until_refused(wire *client, const char *beginning)
{
    wire_send(client, beginning);
    for (double start = seconds_now(); !wire_has_input(client); usleep(20000)) {
        wire_send(client, "x");
        keep_waiting(start, "a trickle to be cut");
    }
    wire_expect(client, 408, "request-timeout");
    wire_expect_end(client);
    wire_close(client);
}

static void a_request_that_trickles_in_any_part_is_cut(void **state)
{
    (void)state;
    static const char *const beginnings[] = {
        "GET /",
        "GET /gaussian HTTP/1.1\r\nHost: ",
        "POST /gaussian HTTP/1.1\r\nHost: test\r\nContent-Length: 99999\r\n\r\n",
        "POST /gaussian HTTP/1.1\r\nHost: test\r\nTransfer-Encoding: chunked\r\n\r\n1;",
    };
    test_daemon daemon = start_impatient_of_requests();
    for (size_t i = 0; i < COUNT_OF(beginnings); i++) {
        wire client = wire_open(&daemon);
        trickle_until_refused(&client, beginnings[i]);
    }
    wire kept_alive = begin_answer(&daemon, "/healthz");
    wire_finish(&kept_alive);
    trickle_until_refused(&kept_alive, "GET /");
    http_await_metric(&daemon, "variated_refusals_total{reason=\"request-timeout\"}", 5);
    http_await_metric(&daemon, "variated_connections", 1);
    daemon_stop(&daemon);
}

static void a_fast_start_buys_no_stall(void **state)
{
    (void)state;
    test_daemon daemon = start_impatient_of_requests();
    char *beginning =
        repeated("POST /gaussian HTTP/1.1\r\nHost: test\r\nContent-Length: 9000000\r\n\r\n", " ",
                 4000000, ""); /* Worth four minutes at the least rate. */
    wire client = wire_open(&daemon);
    trickle_until_refused(&client, beginning);
    free(beginning);
    http_await_metric(&daemon, "variated_memory_bytes", 0);
    daemon_stop(&daemon);
}

static void a_steady_body_may_take_longer_than_request_timeout(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--request-timeout", "2"));
    char *piece = repeated("", " ", 50000, "");
    wire client = wire_open(&daemon);
    wire_send(&client,
              "POST /gaussian HTTP/1.1\r\nHost: test\r\nContent-Length: 1250002\r\n\r\n{}");
    for (int i = 0; i < 25; i++, usleep(100000))
        wire_send(&client, piece);
    wire_expect(&client, 200, "values");
    wire_close(&client);
    free(piece);
    daemon_stop(&daemon);
}

static void silence_between_requests_does_not_count_against_request_timeout(void **state)
{
    (void)state;
    test_daemon daemon = start_impatient_of_requests();
    wire client = wire_open(&daemon);
    for (int i = 0; i < 2; i++) {
        usleep(600000);
        wire_get(&client, "/gaussian");
        wire_expect(&client, 200, "values");
    }
    wire_close(&client);
    daemon_stop(&daemon);
}

static void idle_connections_and_stalled_readers_are_closed(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--idle-timeout", "1"));
    wire silent = wire_open(&daemon), answered = begin_answer(&daemon, "/healthz");
    wire stalled[] = {wire_open_narrow(&daemon), begin_answer(&daemon, ENDLESS_JSON),
                      begin_answer(&daemon, "/sphere?dim=1e5&n=1e6")};
    wire_send(&stalled[0], "GET " ENDLESS_JSON " HTTP/1.0\r\n\r\n");
    assert_int_equal(wire_read_head(&stalled[0]), 200);
    assert_true(wire_finish(&answered));
    wire_expect_end(&silent);
    wire_expect_end(&answered);
    http_await_metric(&daemon, "variated_broken_answers_total", 3);
    for (size_t i = 0; i < COUNT_OF(stalled); i++) {
        assert_false(wire_finish(&stalled[i]));
        wire_close(&stalled[i]);
    }
    wire_close(&silent);
    wire_close(&answered);
    daemon_stop(&daemon);
}

static void a_slow_reader_is_not_idle(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--idle-timeout", "2"));
    const char *target = "/bytes?seed=1&n=2e6";
    wire client = wire_around(wire_connect(daemon.port, 8192));
    wire_get(&client, "%s", target);
    assert_int_equal(wire_read_head(&client), 200);
    for (int i = 0; i < 35; i++, usleep(100000)) /* Too little for the kernel to ask for more. */
        wire_read(&client, 4000);
    assert_true(wire_finish(&client));
    assert_int_equal(client.digest, wire_digest_of(target, NULL));
    wire_close(&client);
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_request_that_trickles_in_any_part_is_cut),
        cmocka_unit_test(a_fast_start_buys_no_stall),
        cmocka_unit_test(a_steady_body_may_take_longer_than_request_timeout),
        cmocka_unit_test(silence_between_requests_does_not_count_against_request_timeout),
        cmocka_unit_test(idle_connections_and_stalled_readers_are_closed),
        cmocka_unit_test(a_slow_reader_is_not_idle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
