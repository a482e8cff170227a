/* Draining, and answers that break off. */
#include <inttypes.h>

#include "http/common.h"

#define IN_KERNEL "/bytes?seed=1&n=1e5"

static void expect_exit(test_daemon *daemon, int status)
{
    int got = daemon_wait(daemon);
    char *log = daemon_log(daemon);
    if (got != status)
        fail_msg("exit status %d, not %d:\n%s", got, status, log);
    free(log);
    close(daemon->output);
}

static void sigterm_lets_what_has_begun_finish_and_takes_nothing_new(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--drain-timeout", "600", "--request-timeout", "600"));
    wire reader = begin_answer(&daemon, LONG_JSON), idle = begin_answer(&daemon, "/healthz");
    wire_finish(&idle);
    wire uploader = wire_open(&daemon);
    wire_send(&uploader, "POST /gaussian HTTP/1.1\r\nHost: test\r\nContent-Length: 3\r\n\r\nn=");

    kill(daemon.pid, SIGTERM);
    daemon_await_log(&daemon, "taking no new work");
    assert_int_equal(wire_connect(daemon.port, 0), -1);
    wire_expect_end(&idle);
    wire_send(&uploader, "2");
    wire_expect(&uploader, 200, "\"n\":2");
    expect_text(uploader.head, "Connection: close");

    usleep(200000); /* Past the time in which a request counts as already on its way. */
    wire_get(&reader, "/gaussian");
    assert_true(wire_finish(&reader));
    assert_int_equal(reader.digest, wire_digest_of(LONG_JSON, NULL));
    wire_expect(&reader, 503, "shutting down");
    expect_exit(&daemon, 0);
    wire_close(&reader);
    wire_close(&idle);
    wire_close(&uploader);
}

static void during_drain_delay_it_serves_but_is_not_ready(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--drain-delay", "600"));
    expect_reply(http_get(&daemon, "/readyz"), 200, "ok");
    kill(daemon.pid, SIGTERM);
    daemon_await_log(&daemon, "draining");
    expect_reply(http_get(&daemon, "/readyz"), 503, "shutting down");
    expect_reply(http_get(&daemon, "/healthz"), 200, "ok");
    expect_serving(&daemon);
    daemon_stop(&daemon); /* The second signal. */
}

static void drain_delay_ends_by_itself(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--drain-delay", "0.3"));
    double start = seconds_now();
    daemon_stop(&daemon);
    assert_true(seconds_now() - start >= 0.3);
}

static void expect_resumed(const wire *broken, const char *target)
{
    test_daemon replica = daemon_start(NULL);
    char header[64];
    snprintf(header, sizeof header, "Range: bytes=%" PRIu64 "-", broken->length);
    http_reply rest = http_send(&replica, (http_call){.target = target, .headers = WORDS(header)});
    http_expect(&rest, 206);
    assert_int_equal(wire_digest(broken->digest, rest.body, rest.size),
                     wire_digest_of(target, NULL));
    http_free(&rest);
    daemon_stop(&replica);
}

static void expect_visible_break(int signal, int exit_status)
{
    test_daemon daemon = daemon_start(WORDS("--drain-timeout", "0.1"));
    wire clients[] = {begin_answer(&daemon, LONG_BINARY), begin_answer(&daemon, LONG_JSON),
                      wire_open_narrow(&daemon)};
    wire_send(&clients[2], "GET " LONG_JSON "&format=csv HTTP/1.0\r\n\r\n");
    assert_int_equal(wire_read_head(&clients[2]), 200);
    kill(daemon.pid, signal);
    expect_exit(&daemon, exit_status);
    for (size_t i = 0; i < COUNT_OF(clients); i++) {
        assert_false(wire_finish(&clients[i]));
        wire_close(&clients[i]);
    }
    expect_resumed(&clients[0], LONG_BINARY);
}

static void an_answer_cut_by_drain_timeout_is_an_error_and_can_be_resumed(void **state)
{
    (void)state;
    expect_visible_break(SIGTERM, 0);
}

static void an_answer_cut_by_sigkill_is_an_error_and_can_be_resumed(void **state)
{
    (void)state;
    expect_visible_break(SIGKILL, 128 + SIGKILL);
}

static void it_stops_cleanly_with_work_in_the_background(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "2", "--drain-timeout", "0"));
    wire clients[12];
    for (size_t i = 0; i < COUNT_OF(clients); i++) {
        clients[i] = wire_open(&daemon);
        wire_get(&clients[i], "/permutation?items=1e6&n=1000");
    }
    assert_int_equal(wire_read_head(&clients[0]), 200);
    daemon_stop(&daemon);
    assert_false(wire_finish(&clients[0]));
    for (size_t i = 0; i < COUNT_OF(clients); i++)
        wire_close(&clients[i]);
}

/* All of it fits in the kernel's buffers, where most is still on the daemon's side. */
static wire leave_in_the_kernel(const test_daemon *daemon, const char *connection)
{
    wire client = wire_around(wire_connect(daemon->port, 8192));
    char text[128];
    snprintf(text, sizeof text,
             "GET " IN_KERNEL " HTTP/1.1\r\nHost: test\r\nConnection: %s\r\n\r\n", connection);
    wire_send(&client, text);
    http_await_metric(daemon, "variated_requests_total{route=\"bytes\",status=\"200\"}", 1);
    return client;
}

static void draining_waits_for_what_the_kernel_has_yet_to_send(void **state)
{
    (void)state;
    static const char *const connections[] = {"keep-alive", "close"};
    for (size_t i = 0; i < COUNT_OF(connections); i++) {
        test_daemon daemon = daemon_start(WORDS("--drain-timeout", "600"));
        wire client = leave_in_the_kernel(&daemon, connections[i]);
        kill(daemon.pid, SIGTERM);
        daemon_await_log(&daemon, "taking no new work");
        usleep(400000);
        assert_int_equal(waitpid(daemon.pid, NULL, WNOHANG), 0);
        wire_expect(&client, 200, "");
        assert_int_equal(client.digest, wire_digest_of(IN_KERNEL, NULL));
        expect_exit(&daemon, 0);
        wire_close(&client);
    }
}

static void that_wait_ends_with_the_client_or_with_drain_timeout(void **state)
{
    (void)state;
    test_daemon patient = daemon_start(WORDS("--drain-timeout", "600", "--idle-timeout", "600"));
    wire client = leave_in_the_kernel(&patient, "close");
    wire_close(&client);
    daemon_stop(&patient);

    test_daemon hasty = daemon_start(WORDS("--drain-timeout", "0.1", "--idle-timeout", "600"));
    client = leave_in_the_kernel(&hasty, "close");
    daemon_stop(&hasty);
    wire_close(&client);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sigterm_lets_what_has_begun_finish_and_takes_nothing_new),
        cmocka_unit_test(during_drain_delay_it_serves_but_is_not_ready),
        cmocka_unit_test(drain_delay_ends_by_itself),
        cmocka_unit_test(an_answer_cut_by_drain_timeout_is_an_error_and_can_be_resumed),
        cmocka_unit_test(an_answer_cut_by_sigkill_is_an_error_and_can_be_resumed),
        cmocka_unit_test(it_stops_cleanly_with_work_in_the_background),
        cmocka_unit_test(draining_waits_for_what_the_kernel_has_yet_to_send),
        cmocka_unit_test(that_wait_ends_with_the_client_or_with_drain_timeout),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
