/* Costly work: who waits for it, and when it is dropped. No test here asserts a time. */
#include "http/common.h"
#include "support/ask.h"

#define COVARIANCE "/multivariate-gaussian?seed=1&format=binary"
#define COVARIANCES_SERVED "variated_requests_total{route=\"multivariate-gaussian\",status=\"200\"}"

enum { CROWD = 8, IN_HAND = 4 }; /* Two are worked on at a time, and two more may slip through. */

static void let_the_loop_turn(const test_daemon *daemon, int turns)
{
    while (turns-- > 0)
        expect_reply(http_get(daemon, "/healthz"), 200, "ok");
}

/* Their last bytes come together, so that all the work is still to do when this returns. */
static void post_covariances(const test_daemon *daemon, wire *clients, size_t count)
{
    char *body = large_covariance(), head[128];
    snprintf(head, sizeof head,
             "POST " COVARIANCE " HTTP/1.1\r\nHost: test\r\nContent-Length: %zu\r\n\r\n",
             strlen(body) + 1);
    for (size_t i = 0; i < count; i++) {
        clients[i] = wire_open(daemon);
        wire_send(&clients[i], head);
        wire_send(&clients[i], body);
    }
    free(body);
    let_the_loop_turn(daemon, 200); /* A body takes 128 reads, one in each turn. */
    for (size_t i = 0; i < count; i++)
        wire_send(&clients[i], "\n");
    let_the_loop_turn(daemon, 3);
}

static void close_all(wire *clients, size_t count)
{
    for (size_t i = 0; i < count; i++)
        wire_close(&clients[i]);
}

/* To the daemon, the work in hand has then lasted this much longer, however fast the machine. */
static void release_after_a_while(const test_daemon *daemon)
{
    usleep(300000);
    kill(daemon->pid, SIGCONT);
}

static void set_up_is_dropped_for_clients_that_have_left(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire clients[CROWD];
    post_covariances(&daemon, clients, CROWD);
    double before = http_metric(&daemon, COVARIANCES_SERVED);
    hold_still(&daemon);
    close_all(clients, CROWD);
    release_after_a_while(&daemon);
    http_await_metric(&daemon, "variated_connections", 1);
    assert_in_range(http_metric(&daemon, COVARIANCES_SERVED), 0, before + IN_HAND);
    assert_int_equal(http_metric(&daemon, "variated_memory_bytes"), 0);
    daemon_stop(&daemon);
}

static void a_client_that_has_only_closed_its_sending_half_has_not_left(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire clients[3];
    post_covariances(&daemon, clients, COUNT_OF(clients));
    hold_still(&daemon);
    for (size_t i = 0; i < COUNT_OF(clients); i++)
        shutdown(clients[i].socket, SHUT_WR);
    release_after_a_while(&daemon);
    char *body = large_covariance();
    uint64_t digest = wire_digest_of(COVARIANCE, body);
    for (size_t i = 0; i < COUNT_OF(clients); i++) {
        wire_expect(&clients[i], 200, "");
        assert_memory_equal(clients[i].head, "HTTP/1.1 200 OK\r\n", 17);
        assert_int_equal(clients[i].digest, digest);
    }
    free(body);
    close_all(clients, COUNT_OF(clients));
    daemon_stop(&daemon);
}

static size_t count_begun(const wire *clients, size_t count)
{
    size_t begun = 0;
    for (size_t i = 0; i < count; i++)
        begun += wire_has_input(&clients[i]);
    return begun;
}

static void a_small_body_does_not_queue_behind_large_ones(void **state)
{
    (void)state;
    test_daemon daemon = daemon_start(WORDS("--threads", "1"));
    wire clients[CROWD];
    char *small = repeated("weights=", "1,", 5000, "1");
    post_covariances(&daemon, clients, CROWD);
    size_t before = count_begun(clients, CROWD);
    expect_reply(http_post(&daemon, "/categorical", small), 200, "values");
    assert_in_range(count_begun(clients, CROWD), 0, before + IN_HAND);
    free(small);
    close_all(clients, CROWD);
    daemon_stop(&daemon);
}

/* Were it to go on into the next block, a row that is ready would wait for that one. */
static void costly_rows_are_read_one_block_at_a_time(void **state)
{
    (void)state;
    static char piece[1 << 20];
    answer *rows = ask_open("/sphere?dim=20000&n=3&format=csv", VARIATE_ISA_AUTO);
    for (int row = 0; row < 3; row++) {
        size_t size = answer_read_block(rows, piece, sizeof piece);
        assert_ptr_equal(memchr(piece, '\n', size), piece + size - 1);
    }
    assert_int_equal(answer_read_block(rows, piece, sizeof piece), 0);
    answer_close(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(set_up_is_dropped_for_clients_that_have_left),
        cmocka_unit_test(a_client_that_has_only_closed_its_sending_half_has_not_left),
        cmocka_unit_test(a_small_body_does_not_queue_behind_large_ones),
        cmocka_unit_test(costly_rows_are_read_one_block_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
