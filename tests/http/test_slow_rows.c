/* Rows that each take long, as Markov chains do. Work is measured in processor time only. */
#include <sys/resource.h>

#include "base/clock.h"
#include "http/common.h"

#define CHAINS "/metropolis?logpdf=-x^2&seed=1&format=binary&burn=%.0f&n=%d&draws=%d"

/* Twice what the daemon calls slow; and a row that no test lets it finish. */
static const double SLOW_ROW_SECONDS = 0.5, ENDLESS_ROW_SECONDS = 8;

static double steps_a_second;
static uint64_t digest_of_two_rows;

typedef struct target {
    char text[128];
} target;

static target chains(int count, double seconds_each)
{
    target made;
    snprintf(made.text, sizeof made.text, CHAINS, seconds_each * steps_a_second, count, 1);
    return made;
}

static int measure_this_machine(void **state)
{
    (void)state;
    const double trial_steps = 5e5;
    steps_a_second = trial_steps;
    double start = clock_thread();
    wire_digest_of(chains(1, 1).text, NULL);
    steps_a_second = trial_steps / (clock_thread() - start);
    digest_of_two_rows = wire_digest_of(chains(2, SLOW_ROW_SECONDS).text, NULL);
    return 0;
}

/* The whole answer would fit in one buffer, and take longer to make than any test waits. */
static void each_row_is_sent_when_made_and_then_a_closed_half_is_leaving(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire client = begin_answer(&daemon, chains(10000, SLOW_ROW_SECONDS).text);
    while (client.length < 2 * sizeof(double))
        assert_true(wire_read(&client, 1));
    assert_int_equal(client.digest, digest_of_two_rows);
    shutdown(client.socket, SHUT_WR);
    assert_false(wire_finish(&client));
    wire_close(&client);
    daemon_stop(&daemon);
}

static void a_half_that_is_closed_from_the_start_gets_every_row(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire client = wire_open(&daemon);
    wire_get(&client, "%s", chains(2, SLOW_ROW_SECONDS).text);
    shutdown(client.socket, SHUT_WR);
    wire_expect(&client, 200, "");
    assert_int_equal(client.digest, digest_of_two_rows);
    wire_close(&client);
    daemon_stop(&daemon);
}

/* With a few draws, the row is made before the head, for its R-hat. */
static wire begin_endless_row(const test_daemon *daemon, int draws)
{
    double before = daemon_cpu_seconds(daemon);
    wire client = wire_open(daemon);
    wire_get(&client, CHAINS, ENDLESS_ROW_SECONDS * steps_a_second, 1, draws);
    for (double start = seconds_now(); daemon_cpu_seconds(daemon) < before + 0.05;)
        keep_waiting(start, "the row to begin");
    return client;
}

static void leave_endless_row(int draws)
{
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire client = begin_endless_row(&daemon, draws);
    expect_reply(http_get(&daemon, "/healthz"), 200, "ok");
    expect_reply(http_get(&daemon, "/metropolis?logpdf=-x^2"), 200, "values");
    assert_false(wire_has_input(&client));
    wire_close(&client);
    http_await_metric(&daemon, "variated_connections", 1);
    assert_true(daemon_cpu_seconds(&daemon) < ENDLESS_ROW_SECONDS / 2);
    assert_int_equal(http_metric(&daemon, "variated_memory_bytes"), 0);
    daemon_stop(&daemon);
}

static void limit_address_space(void)
{
    setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, 1 << 30});
}

static void short_jobs_are_served_in_a_small_address_space_and_a_shortage_is_logged(void **state)
{
    (void)state;
#if defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__
    print_message("a sanitizer reserves terabytes of addresses\n");
    skip();
#endif
    test_daemon daemon = daemon_spawn(WORDS("--threads", "1"), limit_address_space);
    daemon_await_start(&daemon);
    long idle_threads = daemon_status(&daemon, "Threads");
    wire clients[24];
    const long crowd = COUNT_OF(clients);
    for (long i = 0; i < crowd; i++) {
        clients[i] = wire_open(&daemon);
        wire_get(&clients[i], "%s", chains(1, ENDLESS_ROW_SECONDS).text);
    }
    for (double start = seconds_now();
         daemon_status(&daemon, "Threads") < idle_threads - 1 + crowd;)
        keep_waiting(start, "a thread for each chain");
    expect_reply(http_get(&daemon, "/metropolis?logpdf=-x^2"), 200, "values");
    assert_in_range(daemon_status(&daemon, "VmSize"), 0, 512 * 1024); /* In kB. */

    /* Room for two connections, and not for a stack. The first takes the thread that is free. */
    rlim_t full = (rlim_t)(daemon_status(&daemon, "VmSize") + 1024) * 1024;
    assert_int_equal(prlimit(daemon.pid, RLIMIT_AS, &(struct rlimit){full, full}, NULL), 0);
    wire last[2];
    for (size_t i = 0; i < COUNT_OF(last); i++) {
        last[i] = wire_open(&daemon);
        wire_get(&last[i], "%s", chains(1, ENDLESS_ROW_SECONDS).text);
    }
    daemon_await_log(&daemon, "cannot start a background thread");
    for (long i = 0; i < crowd; i++)
        wire_close(&clients[i]);
    wire_close(&last[0]);
    wire_close(&last[1]);
    daemon_stop(&daemon);
}

static void a_row_holds_up_nobody_and_is_dropped_when_its_client_leaves(void **state)
{
    (void)state;
    leave_endless_row(1);
    leave_endless_row(100);
}

static void the_head_says_that_chains_have_not_mixed(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    http_reply reply = http_get(&daemon, "/metropolis?logpdf=-(x-1e5)^2&burn=0&n=4&format=npy");
    assert_non_null(strstr(http_header(&reply, "Variate-Note"), "R-hat of x1"));
    expect_reply(reply, 200, "NUMPY");
    daemon_stop(&daemon);
}

static double cpu_seconds_of_ended_daemons(void)
{
    struct rusage used;
    assert_int_equal(getrusage(RUSAGE_CHILDREN, &used), 0);
    return (double)used.ru_utime.tv_sec + (double)used.ru_utime.tv_usec / 1e6;
}

static void stopping_does_not_wait_for_a_row_and_the_client_sees_the_break(void **state)
{
    (void)state;
    double before = cpu_seconds_of_ended_daemons();
    test_daemon daemon = daemon_start(WORDS("--drain-timeout", "0.1"));
    wire client = begin_endless_row(&daemon, 1);
    daemon_stop(&daemon);
    assert_true(cpu_seconds_of_ended_daemons() - before < ENDLESS_ROW_SECONDS / 2);
    assert_false(wire_read_head(&client) == 200 && wire_finish(&client));
    wire_close(&client);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_row_is_sent_when_made_and_then_a_closed_half_is_leaving),
        cmocka_unit_test(a_half_that_is_closed_from_the_start_gets_every_row),
        cmocka_unit_test(a_row_holds_up_nobody_and_is_dropped_when_its_client_leaves),
        cmocka_unit_test(short_jobs_are_served_in_a_small_address_space_and_a_shortage_is_logged),
        cmocka_unit_test(the_head_says_that_chains_have_not_mixed),
        cmocka_unit_test(stopping_does_not_wait_for_a_row_and_the_client_sees_the_break),
    };
    return cmocka_run_group_tests(tests, measure_this_machine, NULL);
}
