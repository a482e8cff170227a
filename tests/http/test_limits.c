/* Limits on size, memory, connections and descriptors. */
#include <sys/resource.h>

#include "http/common.h"

static void max_n_counts_rows_times_width(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--max-n", "99"));
    expect_reply(http_get(&daemon, "/gaussian?n=99"), 200, "values");
    expect_reply(http_get(&daemon, "/gaussian?n=100"), 400, "max-n");
    expect_reply(http_get(&daemon, "/sphere?n=33"), 200, "values");
    expect_reply(http_get(&daemon, "/sphere?n=34"), 400, "max-n");
    daemon_stop(&daemon);
}

static void max_body_is_exact_with_a_length_and_when_chunked(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--max-body", "100K"));
    const char *const *framings[] = {WORDS("Expect:"), WORDS("Expect: 100-continue"),
                                     WORDS("Transfer-Encoding: chunked", "Expect:")};
    char *body = repeated("{}", " ", 102400, "");
    for (size_t i = 0; i < COUNT_OF(framings); i++) {
        http_call call = {.target = "/gaussian", .headers = framings[i], .body = body};
        call.body_size = 102400;
        expect_reply(http_send(&daemon, call), 200, "values");
        call.body_size++;
        expect_reply(http_send(&daemon, call), 413, "102400");
    }
    free(body);
    http_await_metric(&daemon, "variated_refusals_total{reason=\"max-body\"}", 3);
    daemon_stop(&daemon);
}

static void a_long_body_is_refused_before_it_ends(void **state)
{
    (void)state;
    static const char *const beginnings[] = {
        "Content-Length: 999999999999\r\n\r\n",
        "Content-Length: 11\r\nExpect: 100-continue\r\n\r\n",
        "Transfer-Encoding: chunked\r\n\r\n6\r\nn=1&&&\r\nfffff\r\n&&&&&&",
    };
    test_daemon daemon = daemon_start(WORDS("--max-body", "10", "--request-timeout", "600"));
    for (size_t i = 0; i < COUNT_OF(beginnings); i++) {
        wire client = wire_open(&daemon);
        wire_send(&client, "POST /gaussian HTTP/1.1\r\nHost: test\r\n");
        wire_send(&client, beginnings[i]);
        wire_expect(&client, 413, "max-body");
        wire_expect_end(&client);
        wire_close(&client);
    }
    wire astray = wire_open(&daemon);
    wire_send(&astray, "POST /nothing HTTP/1.1\r\nHost: test\r\nContent-Length: 9999999\r\n\r\n");
    wire_expect(&astray, 404, "nothing");
    wire_close(&astray);
    daemon_stop(&daemon);
}

static void a_client_that_sends_all_before_it_reads_still_gets_its_refusal(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--max-body", "1K", "--request-timeout", "600"));
    char *body = repeated("{}", "                ", 1000000, "");
    wire client = wire_open(&daemon);
    assert_true(wire_post(&client, "/gaussian", body));
    wire_expect(&client, 413, "max-body");
    wire_close(&client);
    free(body);
    daemon_stop(&daemon);
}

static void expect_busy(http_reply reply)
{
    expect_header(&reply, "Retry-After", "1");
    expect_reply(reply, 503, "memory");
}

static void max_memory_is_shared_and_spares_small_requests(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--max-memory", "3M", "--request-timeout", "600"));
    char *body = repeated("{}", " ", 2000000, "");
    wire holder = wire_open(&daemon);
    wire_send(&holder, "POST /gaussian HTTP/1.1\r\nHost: test\r\nContent-Length: 2000003\r\n\r\n");
    expect_reply(http_post(&daemon, "/gaussian", body), 200, "values"); /* A mere claim is free. */

    wire_send(&holder, body);
    for (double start = seconds_now(); http_metric(&daemon, "variated_memory_bytes") < 1.8e6;)
        keep_waiting(start, "the body to be charged");
    expect_busy(http_post(&daemon, "/gaussian", body));
    expect_busy(http_send(&daemon, (http_call){.target = "/gaussian",
                                               .headers = WORDS("Transfer-Encoding: chunked"),
                                               .body = body}));
    expect_serving(&daemon);

    wire_close(&holder);
    http_await_metric(&daemon, "variated_memory_bytes", 0);
    expect_reply(http_post(&daemon, "/gaussian", body), 200, "values");
    free(body);
    daemon_stop(&daemon);
}

static void what_could_never_fit_max_memory_is_told_its_need(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--max-memory", "1M"));
    char *body = repeated("{\"weights\":[", "1,", 200000, "1]}");
    expect_reply(http_post(&daemon, "/categorical", body), 400, "has 1048576 for all requests");
    free(body);
    expect_reply(http_get(&daemon, "/permutation?items=1e6"), 400, "needs at least");
    body = repeated("{}", " ", 2000000, "");
    expect_reply(http_post(&daemon, "/gaussian", body), 400, "at least 2000002 bytes");
    http_call chunked = {
        .target = "/gaussian", .headers = WORDS("Transfer-Encoding: chunked"), .body = body};
    expect_reply(http_send(&daemon, chunked), 400, "max-memory");
    chunked.body_size = 1000000;
    expect_reply(http_send(&daemon, chunked), 200, "values");
    free(body);
    http_await_metric(&daemon, "variated_refusals_total{reason=\"max-memory\"}", 4);
    http_await_metric(&daemon, "variated_memory_bytes", 0);
    daemon_stop(&daemon);
}

static void memory_does_not_grow_with_n(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire client = wire_open(&daemon);
    long peak[2];
    for (size_t i = 0; i < 4; i++) {
        char target[64];
        snprintf(target, sizeof target, i % 2 ? "/gaussian?n=%d" : "/gaussian?format=binary&n=%d0",
                 i < 2 ? 20000 : 2000000);
        wire_get(&client, "%s", target);
        wire_expect(&client, 200, "");
        peak[i / 2] = daemon_status(&daemon, "VmHWM");
    }
    assert_in_range(peak[1], 0, peak[0] + 4096); /* In kB, after 200 MB. */
    wire_close(&client);
    daemon_stop(&daemon);
}

static void past_max_connections_clients_get_503_but_probes_are_served(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--max-connections", "5"));
    wire held[5];
    for (size_t i = 0; i < COUNT_OF(held); i++)
        held[i] = begin_answer(&daemon, LONG_BINARY);
    for (int i = 0; i < 300; i++) {
        wire extra = wire_open(&daemon);
        wire_get(&extra, "/gaussian");
        wire_expect(&extra, 503, "max-connections");
        expect_text(extra.head, "Retry-After: 1");
        wire_expect_end(&extra);
        wire_close(&extra);
    }
    expect_reply(http_get(&daemon, "/healthz"), 200, "ok");
    http_await_metric(&daemon, "variated_refusals_total{reason=\"max-connections\"}", 300);
    for (size_t i = 0; i < COUNT_OF(held); i++)
        wire_close(&held[i]);
    http_await_metric(&daemon, "variated_connections", 1);
    expect_serving(&daemon);
    daemon_stop(&daemon);
}

static void allow_few_files(void)
{
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){32, 64});
}

static void a_low_file_limit_lowers_max_connections(void **state)
{
    (void)state;
    test_daemon daemon = daemon_spawn(WORDS("--threads", "2"), allow_few_files);
    daemon_await_start(&daemon);
    daemon_await_log(&daemon, "warning: max-connections is lowered");
    wire clients[200];
    for (size_t i = 0; i < COUNT_OF(clients); i++) {
        clients[i] = wire_open(&daemon);
        wire_get(&clients[i], "/gaussian");
    }
    int served = 0;
    for (size_t i = 0; i < COUNT_OF(clients); i++) {
        int status = wire_read_head(&clients[i]);
        assert_true(status == 200 || status == 503);
        served += status == 200;
    }
    assert_in_range(served, 33, 63); /* So the soft limit was raised. */
    assert_int_equal(http_metric(&daemon, "variated_max_connections"), served);
    for (size_t i = 0; i < COUNT_OF(clients); i++)
        wire_close(&clients[i]);
    daemon_stop(&daemon);
}

static void running_out_of_descriptors_neither_spins_nor_loses_a_client(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire early = begin_answer(&daemon, "/healthz");
    wire_finish(&early);
    struct rlimit usual;
    assert_int_equal(prlimit(daemon.pid, RLIMIT_NOFILE, NULL, &usual), 0);
    assert_int_equal(prlimit(daemon.pid, RLIMIT_NOFILE, &(struct rlimit){3, usual.rlim_max}, NULL),
                     0);

    wire late = wire_open(&daemon);
    wire_get(&late, "/gaussian");
    daemon_await_log(&daemon, "Too many open files");
    double before = daemon_cpu_seconds(&daemon);
    usleep(500000);
    assert_true(daemon_cpu_seconds(&daemon) - before < 0.05);
    wire_get(&early, "/gaussian");
    wire_expect(&early, 200, "values");

    assert_int_equal(prlimit(daemon.pid, RLIMIT_NOFILE, &usual, NULL), 0);
    wire_expect(&late, 200, "values");
    wire_close(&early);
    wire_close(&late);
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(max_n_counts_rows_times_width),
        cmocka_unit_test(max_body_is_exact_with_a_length_and_when_chunked),
        cmocka_unit_test(a_long_body_is_refused_before_it_ends),
        cmocka_unit_test(a_client_that_sends_all_before_it_reads_still_gets_its_refusal),
        cmocka_unit_test(max_memory_is_shared_and_spares_small_requests),
        cmocka_unit_test(what_could_never_fit_max_memory_is_told_its_need),
        cmocka_unit_test(memory_does_not_grow_with_n),
        cmocka_unit_test(past_max_connections_clients_get_503_but_probes_are_served),
        cmocka_unit_test(a_low_file_limit_lowers_max_connections),
        cmocka_unit_test(running_out_of_descriptors_neither_spins_nor_loses_a_client),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
