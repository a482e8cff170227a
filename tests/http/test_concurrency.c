/* Many clients at once, and fairness between them. */
#include <glob.h>
#include <sys/resource.h>

#include "http/common.h"

static void expect_all_answered_at_once(const test_daemon *daemon, wire *clients, size_t count)
{
    hold_still(daemon);
    for (size_t i = 0; i < count; i++)
        wire_get(&clients[i], "/gaussian?seed=1&stream=%zu", i);
    kill(daemon->pid, SIGCONT);
    for (size_t i = 0; i < count; i++) {
        char own[48];
        snprintf(own, sizeof own, "\"stream\":\"%zu\"", i);
        wire_expect(&clients[i], 200, own);
    }
}

static void connections_that_are_ready_at_the_same_instant_are_all_answered(void **state)
{
    (void)state;
    static const size_t counts[] = {2048, 127, 128, 256, 2048};
    struct rlimit files;
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    if (files.rlim_max < 2400 || setrlimit(RLIMIT_NOFILE, &files) != 0)
        skip();

    test_daemon daemon = daemon_start(WORDS("--threads", "1", "--idle-timeout", "600"));
    wire *clients = calloc(counts[0], sizeof *clients);
    for (size_t i = 0; i < counts[0]; i++)
        clients[i] = wire_open(&daemon);
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        expect_all_answered_at_once(&daemon, clients, counts[i]);
    for (size_t i = counts[0]; i-- > 0;)
        wire_close(&clients[i]);
    free(clients);
    daemon_stop(&daemon);
}

static void requests_of_one_turn_get_different_fresh_seeds(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire clients[50];
    for (size_t i = 0; i < COUNT_OF(clients); i++)
        clients[i] = wire_open(&daemon);
    hold_still(&daemon);
    for (size_t i = 0; i < COUNT_OF(clients); i++)
        wire_get(&clients[i], "/bytes?n=16");
    kill(daemon.pid, SIGCONT);
    for (size_t i = 0; i < COUNT_OF(clients); i++) {
        wire_expect(&clients[i], 200, "");
        wire_close(&clients[i]);
        for (size_t earlier = 0; earlier < i; earlier++)
            assert_int_not_equal(clients[i].digest, clients[earlier].digest);
    }
    daemon_stop(&daemon);
}

static void long_answers_spread_over_the_workers(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "3"));
    wire busy[6], idle[2 * COUNT_OF(busy)];
    for (size_t i = 0; i < COUNT_OF(idle); i++) {
        /* Taking turns would put every long answer on one worker. */
        if (i % 2 == 0)
            busy[i / 2] = begin_answer(&daemon, ENDLESS_BINARY);
        idle[i] = wire_open(&daemon);
        wire_get(&idle[i], "/healthz");
        wire_expect(&idle[i], 200, "ok");
    }
    assert_int_equal(http_metric(&daemon, "variated_streams{worker=\"0\"}"), 2);
    assert_int_equal(http_metric(&daemon, "variated_streams{worker=\"1\"}"), 2);
    assert_int_equal(http_metric(&daemon, "variated_streams{worker=\"2\"}"), 2);
    for (size_t i = 0; i < COUNT_OF(busy); i++)
        wire_close(&busy[i]);
    for (size_t i = 0; i < COUNT_OF(idle); i++)
        wire_close(&idle[i]);
    daemon_stop(&daemon);
}

static void slow_readers_on_one_worker_each_get_their_own_values(void **state)
{
    (void)state;
    static const char *const targets[] = {
        "/gaussian?seed=1&n=1e6&format=binary&method=polar",
        "/gaussian?seed=2&n=1e6&format=binary&method=polar",
        "/gaussian?seed=1&n=4e5&method=ziggurat",
        "/exponential?seed=1&n=4e5&format=csv&engine=chacha20",
        "/uniform?seed=1&n=2e6&format=npy&dtype=f32",
        "/sphere?seed=1&n=200&dim=5000&format=binary",
        "/permutation?seed=1&n=10&items=1e5",
    };
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire clients[COUNT_OF(targets)];
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        clients[i] = begin_answer(&daemon, targets[i]);
    unsigned short random[3] = {4, 5, 6};
    for (bool more = true; more;) {
        more = false;
        for (size_t i = 0; i < COUNT_OF(targets); i++)
            more |= wire_read(&clients[i], 1 + (uint64_t)nrand48(random) % 50000);
    }
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        assert_true(clients[i].complete);
        assert_int_equal(clients[i].digest, wire_digest_of(targets[i], NULL));
        wire_close(&clients[i]);
    }
    daemon_stop(&daemon);
}

static void stalled_readers_hold_back_only_themselves(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire stalled[40]; /* More than get a large buffer. */
    for (size_t i = 0; i < COUNT_OF(stalled); i++)
        stalled[i] = begin_answer(&daemon, ENDLESS_BINARY);
    wire reader = begin_answer(&daemon, LONG_BINARY);
    assert_true(wire_finish(&reader));
    assert_int_equal(reader.digest, wire_digest_of(LONG_BINARY, NULL));
    wire_close(&reader);
    http_await_metric(&daemon, "variated_streams{worker=\"0\"}", 40);
    for (size_t i = 0; i < COUNT_OF(stalled); i++)
        wire_close(&stalled[i]);
    daemon_stop(&daemon);
}

static void a_client_that_leaves_stops_its_generation(void **state)
{
    (void)state;
    static const char *const targets[] = {ENDLESS_BINARY, ENDLESS_JSON, "/sphere?n=1e6&dim=1e5"};
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        wire client = begin_answer(&daemon, targets[i]);
        assert_true(wire_read(&client, 100000));
        wire_close(&client);
        http_await_metric(&daemon, "variated_broken_answers_total", (double)i + 1);
        http_await_metric(&daemon, "variated_memory_bytes", 0);
        assert_int_equal(http_metric(&daemon, "variated_streams{worker=\"0\"}"), 0);
    }
    daemon_stop(&daemon);
}

/* The processor time, in clock ticks, of the daemon's threads of this name. */
static long ticks_of(const test_daemon *daemon, const char *thread_name)
{
    char pattern[64], line[1024];
    snprintf(pattern, sizeof pattern, "/proc/%d/task/*/stat", daemon->pid);
    glob_t paths;
    assert_int_equal(glob(pattern, 0, NULL, &paths), 0);
    long ticks = 0;
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        FILE *file = fopen(paths.gl_pathv[i], "re");
        assert_non_null(fgets(line, sizeof line, file));
        fclose(file);
        char *rest = strstr(line, thread_name);
        for (int field = 2; rest && field < 14; field++) /* The 14th is the time in user mode. */
            strsep(&rest, " ");
        ticks += rest ? strtol(rest, NULL, 10) : 0;
    }
    globfree(&paths);
    return ticks;
}

/* Where the time was spent tells the same on a loaded machine as on a quiet one. */
static void expect_off_the_loop(const char *target, const char *body)
{
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire client = wire_open(&daemon);
    for (double start = seconds_now(); daemon_cpu_seconds(&daemon) < 0.4;) {
        wire_post(&client, target, body);
        expect_serving(&daemon);
        wire_expect(&client, 200, "");
        keep_waiting(start, "enough work to measure");
    }
    assert_true(ticks_of(&daemon, "(background)") > 2 * ticks_of(&daemon, "(worker)"));
    wire_close(&client);
    daemon_stop(&daemon);
}

static void a_large_factor_is_made_off_the_loop(void **state)
{
    (void)state;
    char *body = large_covariance();
    expect_off_the_loop("/multivariate-gaussian", body);
    free(body);
}

static void a_large_body_is_read_off_the_loop(void **state)
{
    (void)state;
    char *body = repeated("{\"weights\":[", "0.25,", 999999, "1]}");
    expect_off_the_loop("/categorical", body);
    free(body);
}

static void wide_rows_are_made_off_the_loop(void **state)
{
    (void)state;
    /* As text, so that making the bytes far outweighs the loop's copying of them. */
    expect_off_the_loop("/permutation?items=1e6&format=csv", "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(connections_that_are_ready_at_the_same_instant_are_all_answered),
        cmocka_unit_test(requests_of_one_turn_get_different_fresh_seeds),
        cmocka_unit_test(long_answers_spread_over_the_workers),
        cmocka_unit_test(slow_readers_on_one_worker_each_get_their_own_values),
        cmocka_unit_test(stalled_readers_hold_back_only_themselves),
        cmocka_unit_test(a_client_that_leaves_stops_its_generation),
        cmocka_unit_test(a_large_factor_is_made_off_the_loop),
        cmocka_unit_test(a_large_body_is_read_off_the_loop),
        cmocka_unit_test(wide_rows_are_made_off_the_loop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
