/* The headers for pages of other origins. tests/web/test_origins.py tries them in a browser. */
#include "http/common.h"

#define OURS "https://app.example"
#define ALLOW_ORIGIN "Access-Control-Allow-Origin"

static http_reply preflight(const test_daemon *daemon, const char *origin_line)
{
    const char *const *headers = WORDS(origin_line, "Access-Control-Request-Method: POST",
                                       "Access-Control-Request-Headers: authorization");
    return http_send(daemon,
                     (http_call){.method = "OPTIONS", .target = "/gaussian", .headers = headers});
}

static void expect_origin(const test_daemon *daemon, http_call call, long status,
                          const char *allowed, const char *vary)
{
    http_reply reply = http_send(daemon, call);
    expect_header(&reply, ALLOW_ORIGIN, allowed);
    if (vary)
        expect_header(&reply, "Vary", vary);
    if (allowed)
        expect_text(http_header(&reply, "Access-Control-Expose-Headers"), "Variate-Note");
    expect_reply(reply, status, "");
}

static void no_origin_is_allowed_by_default(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(NULL);
    http_call call = {.target = "/gaussian", .headers = WORDS("Origin: " OURS)};
    expect_origin(&daemon, call, 200, NULL, "Accept");
    expect_reply(preflight(&daemon, "Origin: " OURS), 405, "allow-origin");
    daemon_stop(&daemon);
}

static void every_answer_to_a_listed_origin_may_be_read_and_none_to_another(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--allow-origin", "http://other.example",
                                            "--allow-origin", OURS, "--max-body", "1K"));
    char *body = repeated("{}", " ", 2000, "");
    const char *const *ours = WORDS("Origin: " OURS);
    expect_origin(&daemon, (http_call){.target = "/gaussian", .headers = ours}, 200, OURS,
                  "Accept, Origin");
    expect_origin(&daemon, (http_call){.target = "/distributions", .headers = ours}, 200, OURS,
                  "Origin");
    expect_origin(&daemon, (http_call){.target = "/nothing", .headers = ours}, 404, OURS, NULL);
    expect_origin(&daemon, (http_call){.target = "/gaussian", .headers = ours, .body = body}, 413,
                  OURS, NULL);
    static const char *const others[] = {
        "Other: none",
        "Origin: null",
        "Origin: https://app.example.org",
        "Origin: https://app.example:8443",
        "Origin: http://app.example",
    };
    for (size_t i = 0; i < COUNT_OF(others); i++)
        expect_origin(&daemon, (http_call){.target = "/gaussian", .headers = WORDS(others[i])}, 200,
                      NULL, "Accept, Origin");
    free(body);
    daemon_stop(&daemon);
}

static void a_preflight_needs_no_token_but_the_request_does(void **state)
{
    (void)state;
    test_daemon daemon =
        daemon_start(WORDS("--allow-origin", "*", "--token-file", scratch_write("token", "t")));
    http_reply reply = preflight(&daemon, "Origin: " OURS);
    expect_header(&reply, ALLOW_ORIGIN, "*");
    expect_text(http_header(&reply, "Access-Control-Allow-Headers"), "Authorization");
    expect_reply(reply, 204, "");
    const char *const *posing = WORDS("Origin: " OURS, "Access-Control-Request-Method: GET");
    expect_origin(&daemon, (http_call){.target = "/gaussian", .headers = posing}, 401, "*", NULL);
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_origin_is_allowed_by_default),
        cmocka_unit_test(every_answer_to_a_listed_origin_may_be_read_and_none_to_another),
        cmocka_unit_test(a_preflight_needs_no_token_but_the_request_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
