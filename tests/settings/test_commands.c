/* The command line. */
#include "http/common.h"
#include "variate.h"

static void help_and_version_need_no_valid_settings(void **state)
{
    (void)state;
    expect_run(WORDS("--threads", "0", "--help"), 0, "--max-connections COUNT");
    expect_run(WORDS("--version"), 0, "variated " VARIATE_VERSION "\n");
}

static void check_config_prints_each_value_and_its_source(void **state)
{
    (void)state;
    const char *path = scratch_write("given.conf", "max-body = 2048\n");
    expect_run(WORDS("check-config", "--config", path), 0, "max-body = 2K  # from the file\n");
    expect_run(WORDS("--max-n", "5", "check-config"), 0, "max-n = 5  # from a flag\n");
    expect_run(WORDS("check-config", "--access-log", "--max-n=5"), 0, "access-log = on");
}

static void a_mistake_stops_the_start(void **state)
{
    (void)state;
    expect_run(WORDS("--config", scratch_write("bad.conf", "\nthreads = many\n")), 1,
               "bad.conf:2:");
    expect_run(WORDS("--treads", "2"), 1, "did you mean 'threads'");
    expect_run(WORDS("--threads"), 1, "has no value");
    expect_run(WORDS("serv"), 1, "no command 'serv'");
    expect_run(WORDS("serve", "extra"), 1, "extra");
    expect_run(WORDS("get"), 1, "needs a path");
    expect_run(WORDS("--access-log", "/dev/null/log"), 1, "cannot open");
}

static void get_takes_its_settings_before_or_after_the_target(void **state)
{
    (void)state;
    expect_run(WORDS("get", "--isa", "portable", "/gaussian?seed=8"), 0, "\"seed\":\"8\"");
    expect_run(WORDS("get", "/gaussian?n=3", "--max-n", "2"), 1, "max-n");
}

static void the_first_line_names_address_threads_and_instruction_set(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("serve", "--threads", "3", "--isa", "portable"));
    char wanted[256], *log = daemon_log(&daemon);
    snprintf(wanted, sizeof wanted,
             "variated: listening on %s with 3 threads, instruction set portable", daemon.url);
    assert_memory_equal(log, wanted, strlen(wanted));
    assert_null(strstr(log, "no token"));
    free(log);
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_and_version_need_no_valid_settings),
        cmocka_unit_test(check_config_prints_each_value_and_its_source),
        cmocka_unit_test(a_mistake_stops_the_start),
        cmocka_unit_test(get_takes_its_settings_before_or_after_the_target),
        cmocka_unit_test(the_first_line_names_address_threads_and_instruction_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
