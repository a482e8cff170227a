/* What takes too long, or depends too much on the machine, for `make test`. See soak.mk. */
#include <inttypes.h>
#include <pthread.h>
#include <sys/resource.h>

#include "http/common.h"
#include "soak/mix.h"

enum { HELD = 10000, MEMORY_SAMPLES = 100, LATENCY_SAMPLES = 10000 };

static double load_seconds;

static void ask_each(wire *clients)
{
    for (size_t i = 0; i < HELD; i++)
        wire_get(&clients[i], "/gaussian?seed=%zu", i);
    for (size_t i = 0; i < HELD; i++) {
        char target[48];
        snprintf(target, sizeof target, "/gaussian?seed=%zu", i);
        wire_expect(&clients[i], 200, "values");
        assert_int_equal(clients[i].digest, wire_digest_of(target, NULL));
    }
}

static wire *hold_connections(const test_daemon *daemon)
{
    struct rlimit files;
    getrlimit(RLIMIT_NOFILE, &files);
    files.rlim_cur = files.rlim_max;
    if (files.rlim_max < HELD + 500 || setrlimit(RLIMIT_NOFILE, &files) != 0)
        fail_msg("this needs a limit of %d open files (ulimit -Hn)", HELD + 500);
    wire *clients = calloc(HELD, sizeof *clients);
    for (size_t i = 0; i < HELD; i++)
        clients[i] = wire_open(daemon);
    ask_each(clients);
    return clients;
}

static void release_connections(wire *clients)
{
    for (size_t i = HELD; i-- > 0;)
        wire_close(&clients[i]);
    free(clients);
}

static double resident_megabytes(const test_daemon *daemon)
{
    return (double)daemon_status(daemon, "VmRSS") / 1024;
}

static void ten_thousand_connections_are_held_by_default(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(NULL);
    wire *clients = hold_connections(&daemon);
    double before = daemon_cpu_seconds(&daemon);
    sleep(10);
    double idle_share = (daemon_cpu_seconds(&daemon) - before) / 10;
    ask_each(clients);
    expect_reply(http_get(&daemon, "/gaussian"), 503, "max-connections");
    printf("%d connections held, each answered twice: %.0f MB resident, %.1f%% of a core while "
           "idle\n",
           HELD, resident_megabytes(&daemon), 100 * idle_share);
    release_connections(clients);
    daemon_stop(&daemon);
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Sorts the values. */
static double quantile(double *values, size_t count, double share)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return values[(size_t)(share * (double)(count - 1))];
}

static void mixed_load_gives_right_answers_in_flat_memory(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "2"));
    mix_totals totals = {0};
    mix *clients = mix_start(&daemon, &totals);
    double resident[MEMORY_SAMPLES];
    for (size_t i = 0; i < MEMORY_SAMPLES; i++) {
        for (double end = seconds_now() + load_seconds / MEMORY_SAMPLES; seconds_now() < end;)
            usleep(10000);
        resident[i] = resident_megabytes(&daemon);
    }
    mix_stop(clients);

    double quarters[4];
    for (size_t i = 0; i < 4; i++)
        quarters[i] = quantile(resident + i * MEMORY_SAMPLES / 4, MEMORY_SAMPLES / 4, 0.5);
    printf("%.0f s of mixed load: %" PRIu64 " answers checked (%.1f GB), %" PRIu64
           " mismatches, %" PRIu64 " abandoned, %" PRIu64 " bad requests\n",
           load_seconds, (uint64_t)totals.checked, (double)totals.bytes * 1e-9,
           (uint64_t)totals.mismatches, (uint64_t)totals.abandoned, (uint64_t)totals.refused);
    printf("resident, by quarter: %.1f, %.1f, %.1f, %.1f MB\n", quarters[0], quarters[1],
           quarters[2], quarters[3]);
    assert_true(totals.checked > 0);
    assert_int_equal(totals.mismatches, 0);
    assert_true(quarters[3] < quarters[1] + 4); /* The heap finds its size in the first. */
    http_await_metric(&daemon, "variated_memory_bytes", 0);
    http_await_metric(&daemon, "variated_connections", 1);
    daemon_stop(&daemon);
}

typedef struct bulk_reader {
    wire link;
    _Atomic uint64_t bytes;
} bulk_reader;

/* It drops the bytes unseen, so that the server is never the one to wait. */
static void *read_bulk(void *context)
{
    bulk_reader *self = context;
    static char sink[1 << 20];
    for (ssize_t size; (size = recv(self->link.socket, sink, sizeof sink, MSG_TRUNC)) > 0;)
        self->bytes += (uint64_t)size;
    return NULL;
}

static void latency_stays_low_beside_a_bulk_answer_on_the_same_worker(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    bulk_reader bulk = {.link = wire_open(&daemon)};
    wire_get(&bulk.link, ENDLESS_JSON);
    assert_int_equal(wire_read_head(&bulk.link), 200);
    pthread_t reader;
    assert_int_equal(pthread_create(&reader, NULL, read_bulk, &bulk), 0);

    static double waits[LATENCY_SAMPLES];
    wire client = wire_open(&daemon);
    double began = seconds_now();
    for (size_t i = 0; i < LATENCY_SAMPLES; i++, usleep(500)) {
        double start = seconds_now();
        wire_get(&client, "/gaussian");
        wire_expect(&client, 200, "values");
        waits[i] = (seconds_now() - start) * 1e3;
    }
    double rate = (double)bulk.bytes * 1e-6 / (seconds_now() - began);
    assert_int_equal(http_metric(&daemon, "variated_streams{worker=\"0\"}"), 1);
    shutdown(bulk.link.socket, SHUT_RDWR);
    pthread_join(reader, NULL);
    wire_close(&bulk.link);
    wire_close(&client);
    daemon_stop(&daemon);

    double p99 = quantile(waits, LATENCY_SAMPLES, 0.99);
    printf("n=1 beside JSON at %.0f MB/s: median %.2f ms, 99th percentile %.2f ms, worst %.2f ms\n",
           rate, quantile(waits, LATENCY_SAMPLES, 0.5), p99, quantile(waits, LATENCY_SAMPLES, 1));
    assert_true(p99 < 5);
}

int main(int count, char **arguments)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_thousand_connections_are_held_by_default),
        cmocka_unit_test(mixed_load_gives_right_answers_in_flat_memory),
        cmocka_unit_test(latency_stays_low_beside_a_bulk_answer_on_the_same_worker),
    };
    if (count != 3 || !((load_seconds = strtod(arguments[1], NULL)) > 0)) {
        fprintf(stderr, "usage: %s SECONDS PATTERN\n", arguments[0]);
        return EXIT_FAILURE;
    }
    setlinebuf(stdout);
    cmocka_set_test_filter(arguments[2]);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
