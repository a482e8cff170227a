/* The signals that logrotate and certificate renewal send, and logs that nobody reads. */
#include <fcntl.h>
#include <sys/stat.h>

#include "http/common.h"
#include "settings/text_file.h"
#include "support/identity.h"

static size_t count_in(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static size_t reloads_of(const test_daemon *daemon)
{
    char *log = daemon_log(daemon);
    size_t count = count_in(log, "reloaded");
    free(log);
    return count;
}

static void reload(const test_daemon *daemon, int signal)
{
    size_t before = reloads_of(daemon);
    kill(daemon->pid, signal);
    for (double start = seconds_now(); reloads_of(daemon) == before;) {
        assert_int_equal(waitpid(daemon->pid, NULL, WNOHANG), 0);
        keep_waiting(start, "a reload");
    }
}

static bool file_holds(const char *path, const char *part)
{
    const char *fault;
    char *text = text_file_read(path, &fault);
    bool holds = text && strstr(text, part);
    free(text);
    return holds;
}

static void await_in_file(const char *path, const char *part)
{
    for (double start = seconds_now(); !file_holds(path, part);)
        keep_waiting(start, part);
}

static void the_log_is_rotated_and_no_answer_is_cut(void **state)
{
    (void)state;
    static const int signals[] = {SIGHUP, SIGUSR1, SIGUSR2};
    const char *path = scratch_write("logs/access.log", ""), *old = scratch_path("old.log");
    test_daemon daemon = daemon_start(WORDS("--access-log", path));
    wire reader = begin_answer(&daemon, LONG_BINARY);
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        assert_int_equal(rename(path, old), 0);
        reload(&daemon, signals[i]);
        expect_reply(http_get(&daemon, "/uniform"), 200, "values");
        await_in_file(path, "uniform");
    }

    assert_int_equal(rename(path, old), 0);
    assert_int_equal(mkdir(path, 0700), 0);
    reload(&daemon, SIGHUP);
    daemon_await_log(&daemon, "access-log: cannot open");
    assert_true(wire_finish(&reader));
    assert_int_equal(reader.digest, wire_digest_of(LONG_BINARY, NULL));
    await_in_file(old, "gaussian");
    wire_close(&reader);
    daemon_stop(&daemon);
}

static void expect_token(const test_daemon *daemon, const char *header, long status)
{
    expect_reply(http_send(daemon, (http_call){.target = "/gaussian", .headers = WORDS(header)}),
                 status, "");
}

static void a_new_token_replaces_the_old_unless_it_is_bad(void **state)
{
    (void)state;
    const char *path = scratch_write("token", "first");
    test_daemon daemon = daemon_start(WORDS("--token-file", path));
    scratch_write("token", "second\r\n");
    reload(&daemon, SIGHUP);
    expect_token(&daemon, "Authorization: Bearer first", 401);
    expect_token(&daemon, "Authorization: Bearer second", 200);

    scratch_write("token", "");
    reload(&daemon, SIGHUP);
    unlink(path);
    reload(&daemon, SIGHUP);
    assert_int_equal(mkfifo(path, 0600), 0);
    reload(&daemon, SIGHUP);
    daemon_await_log(&daemon, "reloaded in part");
    expect_token(&daemon, "Authorization: Bearer ", 401);
    expect_token(&daemon, "Authorization: Bearer second", 200);
    daemon_stop(&daemon);
}

static void expect_known_by(const test_daemon *daemon, identity own, const char *connection)
{
    http_call call = {
        .target = "/healthz", .headers = WORDS(connection), .trusted_certificate = own.certificate};
    expect_reply(http_send(daemon, call), 200, "ok");
}

static void point_at(const char *name, const char *target)
{
    unlink(name);
    assert_int_equal(symlink(target, name), 0);
}

static void a_new_certificate_is_for_new_connections_and_a_bad_one_for_none(void **state)
{
    (void)state;
    identity first = identity_make("c1", "k1"), second = identity_make("c2", "k2");
    identity live = {scratch_path("live.pem"), scratch_path("live.key")};
    point_at(live.certificate, first.certificate);
    point_at(live.key, first.key);
    test_daemon daemon = daemon_start(WORDS("--tls-cert", live.certificate, "--tls-key", live.key));

    point_at(live.certificate, second.certificate);
    reload(&daemon, SIGHUP);
    daemon_await_log(&daemon, "do not match");
    expect_known_by(&daemon, first, "Connection: keep-alive");

    point_at(live.key, second.key);
    reload(&daemon, SIGHUP);
    expect_known_by(&daemon, first, "Connection: close");
    expect_known_by(&daemon, second, "Connection: close");
    daemon_stop(&daemon);
}

static void a_reload_is_not_the_second_signal_of_a_drain(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--drain-delay", "600"));
    kill(daemon.pid, SIGTERM);
    daemon_await_log(&daemon, "draining");
    reload(&daemon, SIGHUP);
    expect_serving(&daemon);
    daemon_stop(&daemon);
}

static int unread[2];

static void log_into_the_pipe(void)
{
    dup2(unread[1], STDERR_FILENO);
}

/* Each line holds a URL of nearly 2K, so that a few hundred fill every buffer. */
static void serve_until_lines_are_dropped(const test_daemon *daemon)
{
    char *weights = repeated("weights=", "1,", 800, "1");
    for (double start = seconds_now();
         http_metric(daemon, "variated_dropped_log_lines_total") == 0;) {
        for (int i = 0; i < 100; i++)
            expect_reply(http_post(daemon, "/categorical", weights), 200, "values");
        keep_waiting(start, "lines to be dropped");
    }
    free(weights);
}

static void standard_error_that_is_not_read_stops_nothing(void **state)
{
    (void)state;
    assert_int_equal(pipe2(unread, O_CLOEXEC), 0);
    test_daemon daemon = daemon_spawn(WORDS("--access-log", "on"), log_into_the_pipe);
    char first[512] = "";
    assert_true(read(unread[0], first, sizeof first - 1) > 0);
    assert_int_equal(sscanf(first, "variated: listening on %95s", daemon.url), 1);
    serve_until_lines_are_dropped(&daemon);
    daemon_stop(&daemon);
    close(unread[0]);
    close(unread[1]);
}

static void a_named_pipe_gets_whole_lines_once_it_is_read(void **state)
{
    (void)state;
    const char *path = scratch_path("pipe.log");
    assert_int_equal(mkfifo(path, 0600), 0);
    test_daemon daemon = daemon_start(WORDS("--access-log", path));
    serve_until_lines_are_dropped(&daemon);
    daemon_await_log(&daemon, "the access log is losing lines");

    FILE *reader = fopen(path, "re");
    kill(daemon.pid, SIGTERM);
    size_t lines = 0;
    for (char line[4096]; fgets(line, sizeof line, reader); lines++)
        assert_true(count_in(line, "{\"time\"") == 1 && strstr(line, "}\n"));
    assert_true(lines > 100);
    fclose(reader);
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_log_is_rotated_and_no_answer_is_cut),
        cmocka_unit_test(a_new_token_replaces_the_old_unless_it_is_bad),
        cmocka_unit_test(a_new_certificate_is_for_new_connections_and_a_bad_one_for_none),
        cmocka_unit_test(a_reload_is_not_the_second_signal_of_a_drain),
        cmocka_unit_test(standard_error_that_is_not_read_stops_nothing),
        cmocka_unit_test(a_named_pipe_gets_whole_lines_once_it_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
