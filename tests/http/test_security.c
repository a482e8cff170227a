/* The bearer token and TLS. */
#include <gnutls/x509.h>

#include "http/common.h"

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

typedef struct identity {
    const char *certificate, *key;
} identity;

static identity make_identity(const char *certificate_name, const char *key_name)
{
    gnutls_x509_privkey_t key;
    gnutls_x509_crt_t certificate;
    gnutls_x509_privkey_init(&key);
    gnutls_x509_privkey_generate(key, GNUTLS_PK_ECDSA,
                                 GNUTLS_CURVE_TO_BITS(GNUTLS_ECC_CURVE_SECP256R1), 0);
    gnutls_x509_crt_init(&certificate);
    gnutls_x509_crt_set_version(certificate, 3);
    gnutls_x509_crt_set_serial(certificate, "\1", 1);
    gnutls_x509_crt_set_dn(certificate, "CN=test", NULL);
    gnutls_x509_crt_set_subject_alt_name(certificate, GNUTLS_SAN_IPADDRESS, "\177\0\0\1", 4, 0);
    gnutls_x509_crt_set_activation_time(certificate, time(NULL) - 60);
    gnutls_x509_crt_set_expiration_time(certificate, time(NULL) + 3600);
    gnutls_x509_crt_set_key(certificate, key);
    assert_int_equal(gnutls_x509_crt_sign2(certificate, certificate, key, GNUTLS_DIG_SHA256, 0), 0);

    char pem[2][4096];
    gnutls_x509_crt_export(certificate, GNUTLS_X509_FMT_PEM, pem[0], &(size_t){sizeof *pem});
    gnutls_x509_privkey_export(key, GNUTLS_X509_FMT_PEM, pem[1], &(size_t){sizeof *pem});
    gnutls_x509_crt_deinit(certificate);
    gnutls_x509_privkey_deinit(key);
    return (identity){scratch_write(certificate_name, pem[0]), scratch_write(key_name, pem[1])};
}

static void https_gives_the_same_answers_and_refusals(void **state)
{
    (void)state;
    identity own = make_identity("cert.pem", "key.pem");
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
    identity own = make_identity("cert.pem", "key.pem");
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
    identity one = make_identity("cert.pem", "key.pem"), other = make_identity("c2.pem", "k2.pem");
    expect_run(WORDS("--tls-cert", one.certificate, "--tls-key", other.key), 1, "do not match");
    expect_run(WORDS("--tls-cert", one.certificate), 1, "needs both");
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
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
