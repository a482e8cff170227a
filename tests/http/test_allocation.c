/* Each allocation of a request fails in turn, libmicrohttpd's included. */
#include <limits.h>

#include "http/common.h"
#include "http/failing_malloc.h"

static test_daemon server;
static failing_plan *plan;

/* Gives the status, or 0 if the connection was dropped. A 200 must be whole and right. */
static int attempt(const char *target, const char *body, uint64_t digest)
{
    wire client = wire_open(&server);
    if (body)
        wire_post(&client, target, body);
    else
        wire_get(&client, "%s", target);
    int status = wire_read_head(&client);
    if (status) {
        assert_true(wire_finish(&client));
        if (status == 503)
            expect_text(client.head, "Retry-After");
        else if (digest)
            assert_int_equal(client.digest, digest);
    }
    wire_close(&client);
    return status;
}

static void fail_each_in_turn(const char *target, const char *body)
{
    uint64_t digest = strstr(target, "seed=") ? wire_digest_of(target, body) : 0;
    int refusals = 0;
    for (int lasting = 0; lasting < 2; lasting++)
        for (long turn = 1;; turn++) {
            plan->first = plan->count + turn;
            plan->last = lasting ? LONG_MAX : plan->first;
            int status = attempt(target, body, digest);
            plan->last = 0;
            if (plan->count < plan->first) {
                assert_int_equal(status, 200);
                break;
            }
            /* Only a connection that could not be set up goes without an answer. */
            assert_true(status == 503 || (status == 0 && turn <= 5));
            refusals += status == 503;
        }
    assert_true(refusals >= 10);
    http_await_metric(&server, "variated_memory_bytes", 0);
    http_await_metric(&server, "variated_streams{worker=\"0\"}", 0);
    http_await_metric(&server, "variated_connections", 1);
}

static void a_short_answer_survives_each_failure(void **state)
{
    (void)state;
    fail_each_in_turn("/gaussian?seed=1&n=3", NULL);
}

static void a_stream_survives_each_failure(void **state)
{
    (void)state;
    fail_each_in_turn("/gaussian?seed=1&n=9999", NULL);
    fail_each_in_turn("/permutation?seed=1&items=30000&format=npy", NULL);
}

static void a_body_with_lists_survives_each_failure(void **state)
{
    (void)state;
    fail_each_in_turn("/multivariate-gaussian?seed=1", "{\"cov\":[[2,1],[1,2]],\"mean\":[1,2]}");
    char *body = repeated("{\"weights\":[", "1,", 50000, "1]}");
    fail_each_in_turn("/categorical?seed=1", body);
    free(body);
}

static void pages_survive_each_failure(void **state)
{
    (void)state;
    fail_each_in_turn("/metrics", NULL);
    fail_each_in_turn("/distributions", NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_answer_survives_each_failure),
        cmocka_unit_test(a_stream_survives_each_failure),
        cmocka_unit_test(a_body_with_lists_survives_each_failure),
        cmocka_unit_test(pages_survive_each_failure),
    };
    char program[PATH_MAX];
    const char *usual = getenv("TEST_DAEMON");
    snprintf(program, sizeof program, "%s-failing", usual ? usual : "build/variated");
    setenv("TEST_DAEMON", program, 1);
    setenv(FAILING_VARIABLE, scratch_write_bytes("plan", &(failing_plan){0}, sizeof *plan), 1);
    plan = failing_plan_map();

    server = daemon_start(WORDS("--threads", "1"));
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    daemon_stop(&server);
    return failures;
}
