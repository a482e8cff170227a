/* A long answer borrows idle cores and spare memory, and nothing else. */
#include <dirent.h>
#include <stdio.h>

#include "http/common.h"
#include "net/idle.h"

/* A block of them takes about a second. */
#define SLOW_CHAINS "/metropolis?logpdf=-x^2&draws=1&burn=1e6&n=1e6&format=binary"

static int helpers_of(const test_daemon *daemon)
{
    char path[320], name[32];
    int count = 0;
    snprintf(path, sizeof path, "/proc/%d/task", daemon->pid);
    DIR *tasks = opendir(path);
    assert_non_null(tasks);
    for (const struct dirent *task; (task = readdir(tasks));) {
        snprintf(path, sizeof path, "/proc/%d/task/%s/comm", daemon->pid, task->d_name);
        FILE *file = fopen(path, "re");
        if (!file)
            continue;
        count += fgets(name, sizeof name, file) && strcmp(name, "variate-helper\n") == 0;
        fclose(file);
    }
    closedir(tasks);
    return count;
}

static void await_helpers(const test_daemon *daemon, int count)
{
    for (double start = seconds_now(); helpers_of(daemon) != count;)
        keep_waiting(start, "the helpers");
}

static int borrow_all(const idle *cores)
{
    int count = 0;
    while (cores->lender.borrow(cores->lender.context))
        count++;
    return count;
}

static void each_working_connection_keeps_a_core_for_itself(void **state)
{
    (void)state;
    budget memory = {0};
    idle cores;
    uint64_t connections[64] = {0};
    idle_init(&cores, 8, &memory);
    for (int turn = 0; turn < 30; turn++)
        idle_note_work(&cores, &connections[turn % 3], 1 + turn * 1e-3);
    assert_int_equal(borrow_all(&cores), 5);
    assert_false(cores.lender.is_short(&cores));

    idle_note_work(&cores, &connections[3], 1.029);
    assert_true(cores.lender.is_short(&cores));
    cores.lender.give_back(&cores);
    assert_false(cores.lender.is_short(&cores));

    while (cores.lent)
        cores.lender.give_back(&cores);
    for (size_t i = 0; i < COUNT_OF(connections); i++)
        idle_note_work(&cores, &connections[i], 1.035);
    idle_note_work(&cores, &connections[0], 1.045);
    assert_int_equal(borrow_all(&cores), 0);
    idle_note_work(&cores, &connections[0], 1.055);
    assert_int_equal(borrow_all(&cores), 7);
}

static void helpers_leave_half_of_the_memory_free(void **state)
{
    (void)state;
    budget memory = {.limit = 1000, .used = 100};
    variate_allocator spare = budget_spare_memory(&memory);
    assert_null(spare.allocate(spare.context, 401));
    void *taken = spare.allocate(spare.context, 400);
    assert_non_null(taken);
    assert_false(budget_can_spare(&memory, 1));
    spare.release(spare.context, taken, 400);
    assert_int_equal(memory.used, 100);
}

static void long_answers_are_the_same_with_any_threads_and_memory(void **state)
{
    (void)state;
    const char *const targets[] = {LONG_BINARY, LONG_JSON,
                                   "/metropolis?logpdf=-x^2&seed=1&n=70&draws=4000&format=csv"};
    const char *const *flags[] = {WORDS("--threads", "4"),
                                  WORDS("--threads", "4", "--max-memory", "3M")};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        test_daemon daemon = daemon_start(flags[i]);
        for (size_t j = 0; j < COUNT_OF(targets); j++) {
            wire client = wire_open(&daemon);
            wire_get(&client, "%s", targets[j]);
            wire_expect(&client, 200, "");
            assert_int_equal(client.digest, wire_digest_of(targets[j], NULL));
            wire_close(&client);
        }
        http_await_metric(&daemon, "variated_memory_bytes", 0);
        daemon_stop(&daemon);
    }
}

static void helpers_stay_within_the_threads_and_end_with_their_client(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "3"));
    wire client = wire_open(&daemon);
    wire_get(&client, SLOW_CHAINS);
    await_helpers(&daemon, 2);
    expect_serving(&daemon);
    wire_close(&client);
    await_helpers(&daemon, 0);
    http_await_metric(&daemon, "variated_memory_bytes", 0);
    daemon_stop(&daemon);
}

static void a_reader_that_stalls_keeps_no_helper(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "4"));
    wire client = wire_open_narrow(&daemon);
    wire_get(&client, "/metropolis?logpdf=-x^2&draws=4000&thin=100&n=1e6&format=binary");
    for (double start = seconds_now(); !helpers_of(&daemon);)
        keep_waiting(start, "a helper");
    await_helpers(&daemon, 0);
    wire_close(&client);
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_working_connection_keeps_a_core_for_itself),
        cmocka_unit_test(helpers_leave_half_of_the_memory_free),
        cmocka_unit_test(long_answers_are_the_same_with_any_threads_and_memory),
        cmocka_unit_test(helpers_stay_within_the_threads_and_end_with_their_client),
        cmocka_unit_test(a_reader_that_stalls_keeps_no_helper),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
