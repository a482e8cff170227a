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

static const char *token_file;

static void set_the_variables_of_clients(void)
{
    static const char *const names[] = {"VARIATED_URL", "VARIATED_TOKEN", "VARIATED_RETRY_SECONDS",
                                        "VARIATED_IN_PROCESS", "VARIATED_PREBUILT"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        setenv(names[i], "hush-hush", 1);
}

/* This one is a setting of the daemon's as well. */
static void set_the_token_file_too(void)
{
    set_the_variables_of_clients();
    setenv("VARIATED_TOKEN_FILE", token_file, 1);
}

static void expect_among_clients(const char *const *words, int status, const char *text)
{
    char *output;
    assert_int_equal(daemon_run(words, set_the_variables_of_clients, &output), status);
    if (!strstr(output, text) || strstr(output, "hush-hush"))
        fail_msg("%s", output);
    free(output);
}

static void of_the_variables_of_clients_only_a_token_that_guards_nothing_is_a_fault(void **state)
{
    (void)state;
    expect_among_clients(WORDS("get", "/gaussian"), 0, "values");
    expect_among_clients(WORDS("get", "/gaussian", "--token-file", "/no/such"), 0, "values");
    expect_among_clients(WORDS("check-config"), 0, "max-n = ");
    expect_among_clients(WORDS("serve"), 1, "would be open");
    token_file = scratch_write("token", "a-token-that-is-long-enough\n");
    test_daemon daemon = daemon_spawn(WORDS("--threads", "1"), set_the_token_file_too);
    daemon_await_start(&daemon);
    expect_reply(http_get(&daemon, "/gaussian"), 401, "token");
    daemon_stop(&daemon);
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

static void expect_checked(const char *line, const char *text)
{
    expect_run(WORDS("check-config", "--config", scratch_write("line.conf", line)), 0, text);
}

static void a_value_that_may_be_misread_keeps_its_meaning_and_draws_a_warning(void **state)
{
    (void)state;
    expect_checked("max-n = 1.000", "max-n = 1 ");
    expect_checked("max-n = 1.000", "line.conf:1: max-n '1.000' is read with a decimal point");
    expect_checked("max-body = 2.000 KB", "max-body '2.000 KB' is read with a decimal point");
    expect_checked("drain-delay = 1.000", "warning");
    expect_checked("access-log = \u201ca.log ;b\u201d", "ends where ' ;' starts a comment");
    expect_checked("access-log = \"/tmp/a ;b.log\"", "access-log = \"/tmp/a ;b.log\"");

    char *output;
    const char *file = scratch_write("line.conf", "max-n = 1.000\nidle-timeout = 1.5");
    assert_int_equal(
        daemon_run(WORDS("check-config", "--config", file, "--max-n=5"), NULL, &output), 0);
    assert_null(strstr(output, "warning"));
    free(output);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_and_version_need_no_valid_settings),
        cmocka_unit_test(check_config_prints_each_value_and_its_source),
        cmocka_unit_test(a_mistake_stops_the_start),
        cmocka_unit_test(get_takes_its_settings_before_or_after_the_target),
        cmocka_unit_test(of_the_variables_of_clients_only_a_token_that_guards_nothing_is_a_fault),
        cmocka_unit_test(the_first_line_names_address_threads_and_instruction_set),
        cmocka_unit_test(a_value_that_may_be_misread_keeps_its_meaning_and_draws_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
