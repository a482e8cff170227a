/* Addresses, UNIX sockets, and life under systemd. */
#include <fcntl.h>

#include "http/common.h"
#include "settings/address.h"

static address address_of(const char *text)
{
    address where;
    assert_null(address_read(span_of(text), &where));
    return where;
}

static void expect_serving_at(const char *text)
{
    address where = address_of(text);
    wire client = wire_around(socket(where.any.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0));
    assert_int_equal(connect(client.socket, &where.any, where.length), 0);
    wire_get(&client, LONG_BINARY);
    wire_expect(&client, 200, "");
    assert_int_equal(client.digest, wire_digest_of(LONG_BINARY, NULL));
    wire_close(&client);
    expect_run(WORDS("health", "--listen", text), 0, "ok");
}

static address_text unix_address(const char *path)
{
    address_text made;
    snprintf(made.text, sizeof made.text, "unix:%s", path);
    return made;
}

static void it_listens_on_several_addresses_and_removes_its_socket_file(void **state)
{
    (void)state;
    const char *path = scratch_path("several.sock");
    address_text local = unix_address(path);
    test_daemon daemon = daemon_start(WORDS("--listen", "localhost:0", "--listen", local.text));
    expect_serving_at(daemon.url + strlen("http://"));
    expect_serving_at(local.text);
    daemon_stop(&daemon);
    assert_int_equal(access(path, F_OK), -1);
    expect_run(WORDS("health", "--listen", local.text), 1, "is not healthy");
}

static void it_listens_on_ipv6(void **state)
{
    (void)state;
    address loopback = address_of("[::1]:0");
    int trial = socket(AF_INET6, SOCK_STREAM | SOCK_CLOEXEC, 0);
    bool has_ipv6 = trial >= 0 && bind(trial, &loopback.any, loopback.length) == 0;
    close(trial);
    if (!has_ipv6)
        skip();
    test_daemon daemon = daemon_start(WORDS("--listen", "[::1]:0"));
    expect_text(daemon.url, "http://[::1]:");
    expect_serving_at(daemon.url + strlen("http://"));
    daemon_stop(&daemon);
}

static void a_stale_socket_file_is_replaced_but_no_other_file(void **state)
{
    (void)state;
    address_text local = unix_address(scratch_path("stale.sock"));
    test_daemon first = daemon_start(WORDS("--listen", local.text));
    expect_run(WORDS("--listen", local.text), 1, "Address already in use");
    expect_serving_at(local.text);
    kill(first.pid, SIGKILL);
    daemon_wait(&first);
    close(first.output);

    test_daemon second = daemon_start(WORDS("--listen", local.text));
    expect_serving_at(local.text);
    daemon_stop(&second);

    const char *precious = scratch_write("precious", "data");
    expect_run(WORDS("--listen", unix_address(precious).text), 1, "cannot listen");
    assert_int_equal(access(precious, F_OK), 0);
}

static void a_port_in_use_is_named_and_health_finds_a_wildcard_on_loopback(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(NULL);
    const char *taken = daemon.url + strlen("http://");
    expect_run(WORDS("--listen", taken), 1, taken);
    char wildcard[32];
    snprintf(wildcard, sizeof wildcard, "0.0.0.0:%d", daemon.port);
    expect_run(WORDS("health", "--listen", wildcard), 0, "ok");
    daemon_stop(&daemon);
}

static void only_loopback_and_unix_sockets_count_as_local(void **state)
{
    (void)state;
    static const char *const local[] = {"127.0.0.1:1", "127.8.0.1:1", "[::1]:1",
                                        "[::ffff:127.0.0.1]:1", "unix:a"};
    static const char *const exposed[] = {"0.0.0.0:1", "192.0.2.1:1", "[::]:1",
                                          "[::ffff:192.0.2.1]:1", "[2001:db8::1]:1"};
    for (size_t i = 0; i < COUNT_OF(local); i++) {
        address near = address_of(local[i]), far = address_of(exposed[i]);
        assert_true(address_is_local(&near));
        assert_false(address_is_local(&far));
    }
}

/* The test plays systemd: it holds the listener, and takes the notices. */
static struct {
    int listener, notices;
    const char *notices_path;
} manager;

static void pass_socket(void)
{
    char pid[16];
    snprintf(pid, sizeof pid, "%d", getpid());
    dup2(manager.listener, 3);
    fcntl(3, F_SETFD, 0);
    setenv("LISTEN_FDS", "1", 1);
    setenv("LISTEN_PID", pid, 1);
    setenv("NOTIFY_SOCKET", manager.notices_path, 1);
    setenv("WATCHDOG_USEC", "200000", 1);
}

static int bound_socket(const char *text, int type)
{
    address where = address_of(text);
    int made = socket(where.any.sa_family, type | SOCK_CLOEXEC, 0);
    struct timeval patience = {.tv_sec = PATIENCE_SECONDS};
    setsockopt(made, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    assert_int_equal(bind(made, &where.any, where.length), 0);
    return made;
}

static void await_notice(const char *wanted)
{
    for (double start = seconds_now();; keep_waiting(start, wanted)) {
        char notice[64] = "";
        assert_true(recv(manager.notices, notice, sizeof notice - 1, 0) > 0);
        if (strcmp(notice, wanted) == 0)
            return;
    }
}

static void under_systemd_it_gives_notice_and_a_restart_refuses_nobody(void **state)
{
    (void)state;
    manager.notices_path = scratch_path("notices.sock");
    manager.notices = bound_socket(unix_address(manager.notices_path).text, SOCK_DGRAM);
    manager.listener = bound_socket("127.0.0.1:0", SOCK_STREAM);
    assert_int_equal(listen(manager.listener, 16), 0);

    test_daemon first = daemon_spawn(WORDS("--drain-delay", "600"), pass_socket);
    await_notice("READY=1");
    daemon_await_start(&first);
    expect_serving(&first);
    for (int i = 0; i < 3; i++)
        await_notice("WATCHDOG=1");
    kill(first.pid, SIGTERM);
    await_notice("STOPPING=1");

    wire waiting = wire_open(&first);
    wire_get(&waiting, "/readyz"); /* Only the successor can answer this with 200. */
    daemon_stop(&first);
    test_daemon second = daemon_spawn(NULL, pass_socket);
    await_notice("READY=1");
    wire_expect(&waiting, 200, "ok");
    wire_close(&waiting);
    close(manager.notices);
    daemon_stop(&second);
    close(manager.listener);
}

static void listening_beyond_loopback_without_a_token_draws_a_warning(void **state)
{
    (void)state;
    /* The address is a wildcard, but the socket is tied to loopback so that nothing is exposed. */
    manager.notices_path = "/dev/null";
    manager.listener = bound_socket("0.0.0.0:0", SOCK_STREAM);
    if (setsockopt(manager.listener, SOL_SOCKET, SO_BINDTODEVICE, "lo", 2) != 0)
        skip();
    assert_int_equal(listen(manager.listener, 16), 0);
    const char *token_files[] = {"none", scratch_write("token", "x")};
    for (size_t i = 0; i < COUNT_OF(token_files); i++) {
        test_daemon daemon = daemon_spawn(WORDS("--token-file", token_files[i]), pass_socket);
        daemon_await_start(&daemon);
        wire client = begin_answer(&daemon, "/healthz");
        wire_close(&client);
        char *log = daemon_log(&daemon);
        assert_int_equal(strstr(log, "open beyond loopback with no token") != NULL, i == 0);
        free(log);
        daemon_stop(&daemon);
    }
    close(manager.listener);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_listens_on_several_addresses_and_removes_its_socket_file),
        cmocka_unit_test(it_listens_on_ipv6),
        cmocka_unit_test(a_stale_socket_file_is_replaced_but_no_other_file),
        cmocka_unit_test(a_port_in_use_is_named_and_health_finds_a_wildcard_on_loopback),
        cmocka_unit_test(only_loopback_and_unix_sockets_count_as_local),
        cmocka_unit_test(under_systemd_it_gives_notice_and_a_restart_refuses_nobody),
        cmocka_unit_test(listening_beyond_loopback_without_a_token_draws_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
