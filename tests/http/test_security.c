/* The bearer token and TLS. */
#include <gnutls/gnutls.h>

#include "http/common.h"
#include "support/identity.h"

#define TOKEN "s3cret-Token"

static http_reply get_as(const test_daemon *daemon, const char *target, const char *header)
{
    return http_send(daemon, (http_call){.target = target, .headers = WORDS(header)});
}

static void only_the_very_token_is_let_in_and_it_is_never_logged(void **state)
{
    (void)state;
    static const char *const wrong[] = {"Other: " TOKEN,
                                        "Authorization: " TOKEN,
                                        "Authorization: Basic " TOKEN,
                                        "Authorization: Bearer",
                                        "Authorization: Bearer s3cret",
                                        "Authorization: Bearer " TOKEN "x",
                                        "Authorization: Bearer s3cret-token"};
    test_daemon daemon = daemon_start(WORDS("--token-file", scratch_write("token", TOKEN "\n"),
                                            "--access-log", "on", "--log-level", "debug"));
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        http_reply reply = get_as(&daemon, "/gaussian", wrong[i]);
        expect_text(http_header(&reply, "WWW-Authenticate"), "Bearer");
        expect_reply(reply, 401, "token");
    }
    expect_reply(http_get(&daemon, "/" TOKEN "?token=" TOKEN), 401, "token");
    expect_reply(http_get(&daemon, "/metrics"), 401, "token");
    expect_reply(http_post(&daemon, "/gaussian", "{}"), 401, "token");
    expect_reply(http_get(&daemon, "/healthz"), 200, "ok");
    expect_reply(http_get(&daemon, "/readyz"), 200, "ok");
    expect_reply(get_as(&daemon, "/gaussian", "Authorization: Bearer " TOKEN), 200, "values");
    expect_reply(get_as(&daemon, "/uniform", "authorization: bearer  " TOKEN), 200, "values");

    daemon_await_log(&daemon, "uniform");
    char *log = daemon_log(&daemon);
    assert_null(strstr(log, "s3cret"));
    free(log);
    daemon_stop(&daemon);
}

static void a_token_file_from_windows_reads_like_a_clean_one(void **state)
{
    (void)state;
    static const char utf16[] = "\xff\xfex\0y\0\r\0\n";
    const char *paths[] = {scratch_write("marked", "\xef\xbb\xbfxy\r\n"),
                           scratch_write_bytes("wide", utf16, sizeof utf16)};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        test_daemon daemon = daemon_start(WORDS("--token-file", paths[i]));
        expect_reply(get_as(&daemon, "/gaussian", "Authorization: Bearer xy"), 200, "values");
        daemon_stop(&daemon);
    }
}

static void a_token_file_that_is_unusable_stops_the_start(void **state)
{
    (void)state;
    expect_run(WORDS("--token-file", scratch_write("empty", "\n")), 1, "must hold one token");
    expect_run(WORDS("--token-file", scratch_write("two", "a\nb\n")), 1, "must hold one token");
    expect_run(WORDS("check-config", "--token-file", scratch_path("absent")), 1, "No such file");
    expect_run(WORDS("--token-file", ""), 1, "has no value");
}

static void https_gives_the_same_answers_and_refusals(void **state)
{
    (void)state;
    identity own = identity_make("cert.pem", "key.pem");
    test_daemon daemon = daemon_start(
        WORDS("--tls-cert", own.certificate, "--tls-key", own.key, "--max-body", "1K"));
    expect_text(daemon.url, "https://");
    static const char *const targets[] = {"/gaussian?seed=1", LONG_BINARY, LONG_JSON};
    http_call call = {.trusted_certificate = own.certificate};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        call.target = targets[i];
        http_reply reply = http_send(&daemon, call);
        assert_int_equal(wire_digest(0, reply.body, reply.size), wire_digest_of(targets[i], NULL));
        http_free(&reply);
    }
    char *body = repeated("{}", " ", 2000, "");
    call.body = body;
    expect_reply(http_send(&daemon, call), 413, "max-body");
    free(body);

    const char *where = daemon.url + strlen("https://");
    expect_run(WORDS("health", "--listen", where, "--tls-cert", "a", "--tls-key", "b"), 0, "ok");
    expect_run(WORDS("health", "--listen", where), 1, "is not healthy");
    daemon_stop(&daemon);
}

static void a_handshake_that_stalls_is_cut(void **state)
{
    (void)state;
    identity own = identity_make("cert.pem", "key.pem");
    test_daemon daemon = daemon_start(WORDS("--tls-cert", own.certificate, "--tls-key", own.key,
                                            "--request-timeout", "0.2", "--idle-timeout", "600"));
    wire client = wire_open(&daemon);
    wire_send(&client, "\x16\x03\x01");
    wire_expect_end(&client);
    wire_close(&client);
    daemon_stop(&daemon);
}

static void a_key_that_does_not_fit_stops_the_start(void **state)
{
    (void)state;
    identity one = identity_make("cert.pem", "key.pem"), other = identity_make("c2.pem", "k2.pem");
    expect_run(WORDS("--tls-cert", one.certificate, "--tls-key", other.key), 1, "do not match");
    expect_run(WORDS("--tls-cert", one.certificate), 1, "needs both");
}

static void a_tls_connection_may_wait_before_its_first_request_but_not_within_it(void **state)
{
    (void)state;
    identity own = identity_make("cert.pem", "key.pem");
    test_daemon daemon = daemon_start(WORDS("--tls-cert", own.certificate, "--tls-key", own.key,
                                            "--request-timeout", "0.4", "--idle-timeout", "600"));
    static const char *const cases[][3] = {
        {"NORMAL", "GET /healthz HTTP/1.0\r\n\r\n", "HTTP/1.1 200"},
        {"NORMAL:-VERS-TLS1.3", "GET /healthz HTTP/1.0\r\n\r\n", "HTTP/1.1 200"},
        {"NORMAL", "GET /hea", "HTTP/1.1 408"},
    };
    gnutls_certificate_credentials_t none;
    gnutls_certificate_allocate_credentials(&none);
    gnutls_session_t sessions[COUNT_OF(cases)];
    wire clients[COUNT_OF(cases)];
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        clients[i] = wire_open(&daemon);
        gnutls_init(&sessions[i], GNUTLS_CLIENT | GNUTLS_NO_SIGNAL | GNUTLS_NO_TICKETS);
        gnutls_priority_set_direct(sessions[i], cases[i][0], NULL);
        gnutls_credentials_set(sessions[i], GNUTLS_CRD_CERTIFICATE, none);
        gnutls_transport_set_int(sessions[i], clients[i].socket);
        assert_int_equal(gnutls_handshake(sessions[i]), 0);
    }
    usleep(900000);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char start[32] = "";
        assert_false(wire_has_input(&clients[i]));
        gnutls_record_send(sessions[i], cases[i][1], strlen(cases[i][1]));
        gnutls_record_recv(sessions[i], start, sizeof start - 1);
        expect_text(start, cases[i][2]);
        gnutls_deinit(sessions[i]);
        wire_close(&clients[i]);
    }
    gnutls_certificate_free_credentials(none);
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_very_token_is_let_in_and_it_is_never_logged),
        cmocka_unit_test(a_token_file_from_windows_reads_like_a_clean_one),
        cmocka_unit_test(a_token_file_that_is_unusable_stops_the_start),
        cmocka_unit_test(https_gives_the_same_answers_and_refusals),
        cmocka_unit_test(a_handshake_that_stalls_is_cut),
        cmocka_unit_test(a_key_that_does_not_fit_stops_the_start),
        cmocka_unit_test(a_tls_connection_may_wait_before_its_first_request_but_not_within_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
