/* `variated get`, run as a user would. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/daemon.h"
#include "support/expect.h"
#include "web/catalogue.h"

static char terminal_path[64];

static void check_run(const char *target, void (*prepare)(void), int status, const char *expected)
{
    char *output;
    assert_int_equal(daemon_run(WORDS("get", target), prepare, &output), status);
    assert_string_equal(output, expected);
    free(output);
}

static void output_to_full_disk(void)
{
    dup2(open("/dev/full", O_WRONLY), STDOUT_FILENO);
}

static void errors_to_nowhere(void)
{
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
}

static void errors_to_terminal(void)
{
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    dup2(open(terminal_path, O_WRONLY | O_NOCTTY), STDERR_FILENO);
}

static void it_writes_the_body_for_a_path_or_a_url(void **state)
{
    (void)state;
    static const char *const targets[] = {
        "/gaussian?n=30000&seed=1", "gaussian?n=3e+04&seed=1\r", "/%67aussian/?n=30000&seed=1#top",
        "http://localhost:8080/gaussian?n=30000&seed=1", "localhost:8080/gaussian?n=30000&seed=1"};
    ask_result expected = ask("%s", targets[0]);
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        check_run(targets[i], NULL, 0, expected.body);
    ask_free(&expected);
}

static void it_writes_the_catalogue(void **state)
{
    (void)state;
    char *expected = catalogue_json();
    check_run("/distributions", NULL, 0, expected);
    free(expected);
}

static void a_refusal_goes_to_standard_error_as_plain_text(void **state)
{
    (void)state;
    check_run("/gaussian?n=%1B[2J", NULL, 1,
              "variated: n='\\x1B[2J' is not a number; it must be a whole number from 0 to 2^53, "
              "or up to 8 in brackets, such as [1000,250]\n");
    check_run("/gaussian?n=x", errors_to_nowhere, 1, "");
}

static void output_to_nowhere(void)
{
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
}

static void a_note_on_chains_goes_to_standard_error(void **state)
{
    (void)state;
    const char *target = "/metropolis?logpdf=-(x-1e5)^2&burn=0&n=4&seed=1&format=npy";
    char *output;
    assert_int_equal(daemon_run(WORDS("get", target), output_to_nowhere, &output), 0);
    assert_non_null(strstr(output, "variated: note: The first 4 chains have not mixed"));
    free(output);
}

static void a_failed_write_is_reported(void **state)
{
    (void)state;
    check_run("/gaussian?n=1e10", output_to_full_disk, 1,
              "variated: cannot write to standard output: No space left on device\n");
}

static void a_long_answer_shows_progress_on_a_terminal(void **state)
{
    (void)state;
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    if (terminal < 0 || unlockpt(terminal) != 0)
        skip();
    assert_int_equal(ptsname_r(terminal, terminal_path, sizeof terminal_path), 0);
    test_daemon get = daemon_spawn(WORDS("get", "/gaussian?n=1e11"), errors_to_terminal);
    char line[128] = "";
    struct pollfd ready = {.fd = terminal, .events = POLLIN};
    for (size_t i = 0; i + 1 < sizeof line && !strstr(line, "left"); i++)
        if (poll(&ready, 1, 1000 * PATIENCE_SECONDS) != 1 || read(terminal, line + i, 1) != 1)
            break;
    kill(get.pid, SIGKILL);
    daemon_wait(&get);
    close(get.output);
    close(terminal);
    assert_non_null(strstr(line, "% of 1e+11 values"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_writes_the_body_for_a_path_or_a_url),
        cmocka_unit_test(it_writes_the_catalogue),
        cmocka_unit_test(a_refusal_goes_to_standard_error_as_plain_text),
        cmocka_unit_test(a_note_on_chains_goes_to_standard_error),
        cmocka_unit_test(a_failed_write_is_reported),
        cmocka_unit_test(a_long_answer_shows_progress_on_a_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
