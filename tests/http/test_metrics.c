/* /metrics and the access log. */
#include <jansson.h>
#include <pthread.h>

#include "base/metrics.h"
#include "http/common.h"

enum { CLIENTS = 4, REQUESTS = 100 };

static void *ask_repeatedly(void *daemon)
{
    for (int i = 0; i < REQUESTS; i++) {
        expect_reply(http_get(daemon, "/Normal?n=%d&format=binary", i % 2 ? 10 : 10000), 200, "");
        if (i % 10 == 0)
            expect_reply(http_get(daemon, "/metrics"), 200, "variated_build_info{version=");
    }
    return NULL;
}

static void the_counts_of_all_workers_add_up(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "3"));
    pthread_t clients[CLIENTS];
    for (size_t i = 0; i < CLIENTS; i++)
        assert_int_equal(pthread_create(&clients[i], NULL, ask_repeatedly, &daemon), 0);
    for (size_t i = 0; i < CLIENTS; i++)
        pthread_join(clients[i], NULL);

    double requests = CLIENTS * REQUESTS, values = requests * 5005;
    http_await_metric(&daemon, "variated_requests_total{route=\"gaussian\",status=\"200\"}",
                      requests);
    assert_int_equal(http_metric(&daemon, "variated_values_total{route=\"gaussian\"}"), values);
    assert_int_equal(http_metric(&daemon, "variated_response_bytes_total{route=\"gaussian\"}"),
                     8 * values);
    assert_true(http_metric(&daemon, "variated_request_duration_seconds_count") >= requests);
    assert_int_equal(http_metric(&daemon, "variated_broken_answers_total"), 0);
    http_await_metric(&daemon, "variated_connections", 1);
    daemon_stop(&daemon);
}

static void labels_never_come_from_a_client(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(NULL);
    expect_reply(http_get(&daemon, "/evil%%22%%7D"), 404, "evil");
    expect_reply(http_get(&daemon, "/uniform?evil=1"), 400, "evil");
    http_await_metric(&daemon, "variated_requests_total{route=\"other\",status=\"404\"}", 1);
    http_await_metric(&daemon, "variated_requests_total{route=\"uniform\",status=\"400\"}", 1);
    http_await_metric(&daemon, "variated_refusals_total{reason=\"invalid\"}", 2);
    http_reply all = http_get(&daemon, "/metrics");
    assert_null(strstr(all.body, "evil"));
    http_free(&all);
    daemon_stop(&daemon);
}

static void the_histogram_is_cumulative_and_every_route_has_room(void **state)
{
    (void)state;
    static metrics workers[2];
    static const double seconds[] = {0.0009, 0.001, 0.002, 1000};
    for (size_t i = 0; i < COUNT_OF(seconds); i++)
        metrics_count_request(&workers[i % 2], workers[i % 2].routes, 200, seconds[i]);
    char *text = metrics_text(workers, 2, &(metrics_gauges){.isa = "", .budget = &(budget){0}});
    expect_text(text, "_bucket{le=\"0.0005\"} 0\n");
    expect_text(text, "_bucket{le=\"0.001\"} 2\n");
    expect_text(text, "_bucket{le=\"600\"} 3\n");
    expect_text(text, "_bucket{le=\"+Inf\"} 4\n");
    expect_text(text, "_seconds_sum 1000.0039");
    free(text);
    assert_null(variate_distribution_at(METRICS_ROUTES - 16)); /* The rest are for pages. */
}

static const char *text_at(const json_t *entry, const char *key)
{
    const char *text = json_string_value(json_object_get(entry, key));
    assert_non_null(text);
    return text;
}

static void the_access_log_can_replay_a_run_whose_seed_was_lost(void **state)
{
    (void)state;
    const char *path = scratch_path("access.log");
    test_daemon daemon = daemon_start(WORDS("--access-log", path));
    http_reply lost = http_post(&daemon, "/normal", "{\"n\": 7, \"sd\": 2}");
    expect_reply(http_get(&daemon, "/%%22%%0a%%ff"), 404, "");
    daemon_stop(&daemon);

    FILE *log = fopen(path, "re");
    json_t *entries[2];
    char line[4096];
    for (size_t i = 0; i < 2; i++) {
        assert_non_null(fgets(line, sizeof line, log));
        assert_non_null(entries[i] = json_loads(line, 0, NULL));
    }
    assert_null(fgets(line, sizeof line, log));
    fclose(log);

    assert_string_equal(text_at(entries[0], "route"), "gaussian");
    assert_string_equal(text_at(entries[0], "seed"), http_header(&lost, "Variate-Seed"));
    assert_int_equal(json_integer_value(json_object_get(entries[0], "values")), 7);
    assert_int_equal(json_integer_value(json_object_get(entries[0], "bytes")), lost.size);
    assert_int_equal(wire_digest_of(text_at(entries[0], "replay"), NULL),
                     wire_digest(0, lost.body, lost.size));
    assert_int_equal(json_integer_value(json_object_get(entries[1], "status")), 404);
    json_decref(entries[0]);
    json_decref(entries[1]);
    http_free(&lost);
}

static void a_full_disk_under_the_access_log_stops_nothing(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--access-log", "/dev/full"));
    expect_serving(&daemon);
    daemon_await_log(&daemon, "the access log is losing lines: No space left");
    expect_serving(&daemon);
    daemon_stop(&daemon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_counts_of_all_workers_add_up),
        cmocka_unit_test(labels_never_come_from_a_client),
        cmocka_unit_test(the_histogram_is_cumulative_and_every_route_has_room),
        cmocka_unit_test(the_access_log_can_replay_a_run_whose_seed_was_lost),
        cmocka_unit_test(a_full_disk_under_the_access_log_stops_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
