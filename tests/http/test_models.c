/* Models in the daemon and in `get`: bad rows, ranges, and what a large one may not do. */
#include <fcntl.h>
#include <stdio.h>

#include "http/common.h"

/* Its one bad row comes after the values that are made before the head. */
#define LATE_MODEL "/model?seed=1&model=x~uniform;y=1/(x!=%.17g)"
enum { BAD_ROW = 600000, ROWS = BAD_ROW + 1000 };

static test_daemon served;
static char late[256];

static int start(void **state)
{
    ask_result row = ask("/uniform?seed=1&name=x&id=%d&format=csv", BAD_ROW);
    (void)state;
    snprintf(late, sizeof late, LATE_MODEL, strtod(row.body, NULL));
    ask_free(&row);
    served = daemon_start(WORDS("--threads", "1", "--max-memory", "256M"));
    return 0;
}

static int stop(void **state)
{
    (void)state;
    daemon_stop(&served);
    return 0;
}

#define BLAME "line 1, character 11: row 600000 is bad in y: its formula gives inf"

static void a_late_bad_row_breaks_the_answer_off_and_is_logged(void **state)
{
    static const char *const formats[] = {"binary", "npy", "csv", "json"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        wire client = wire_open(&served);
        wire_get(&client, "%s&n=%d&format=%s", late, ROWS, formats[i]);
        assert_int_equal(wire_read_head(&client), 200);
        assert_false(wire_finish(&client));
        if (i == 0)
            assert_int_equal(client.length, BAD_ROW * 16);
        wire_close(&client);
    }
    daemon_await_log(&served, "with seed 1 was broken off: " BLAME);
}

/* It has no chunks, so only a reset can tell. */
static void http_1_0_sees_the_break_too(void **state)
{
    char head[512];
    wire client = wire_open(&served);
    (void)state;
    snprintf(head, sizeof head, "GET %s&n=%d&format=csv HTTP/1.0\r\n\r\n", late, ROWS);
    wire_send(&client, head);
    assert_int_equal(wire_read_head(&client), 200);
    assert_false(wire_finish(&client));
    wire_close(&client);
}

static http_reply get_range(const char *range)
{
    char target[320];
    snprintf(target, sizeof target, "%s&n=%d&format=binary", late, ROWS);
    return http_send(&served, (http_call){.target = target, .headers = WORDS(range)});
}

static void resuming_there_is_the_400_and_other_ranges_are_served(void **state)
{
    (void)state;
    expect_reply(http_get(&served, "%s&offset=%d&n=9", late, BAD_ROW), 400, BLAME);
    expect_reply(http_get(&served, "%s&offset=%d&n=5e5", late, BAD_ROW - 499999), 400, BLAME);
    expect_reply(get_range("Range: bytes=9600000-"), 400, BLAME);

    http_reply part = get_range("Range: bytes=9599971-9599999");
    ask_result rows = ask("%s&offset=%d&n=2&format=binary", late, BAD_ROW - 2);
    http_expect(&part, 206);
    assert_int_equal(part.size, 29);
    assert_memory_equal(part.body, rows.body + 3, 29);
    http_free(&part);
    ask_free(&rows);
}

static void drop_output(void)
{
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
}

static void get_reports_a_bad_row_in_the_same_words(void **state)
{
    char target[320], *output;
    (void)state;
    snprintf(target, sizeof target, "%s&n=%d&format=binary", late, ROWS);
    assert_int_equal(daemon_run(WORDS("get", target), drop_output, &output), 1);
    expect_text(output, "variated: " BLAME);
    free(output);
}

static void expect_quiet(void)
{
    double start = seconds_now(), before;
    do {
        keep_waiting(start, "the work to end");
        before = daemon_cpu_seconds(&served);
        usleep(300000);
    } while (daemon_cpu_seconds(&served) > before + 0.005);
}

/* Each would take many seconds, in set-up or in its rows. */
static void a_costly_model_delays_no_other_and_ends_with_its_client(void **state)
{
    char *tables = calloc(1024, 64), *rows = calloc(1024, 64), *end[] = {tables, rows};
    (void)state;
    for (int i = 0; i < 1023; i++) {
        end[0] += sprintf(end[0], "x%d ~ custom(pdf='exp(-x^2)*(1.01+sin(90*x+%d))')\n", i, i);
        end[1] += sprintf(end[1], "%sx%d ~ beta(a=_a, b=2, at_least=0.1)\n",
                          i ? "" : "_a ~ pareto(shape=9)\n", i);
    }
    const char *const cases[][2] = {
        {"/model", tables},
        {"/model?n=1e6", rows},
        {"/model?sampling=latin&points=1.2e7", "a~uniform;b~uniform\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double before = daemon_cpu_seconds(&served);
        wire client = wire_open(&served), other = wire_open(&served);
        wire_post(&client, cases[i][0], cases[i][1]);
        for (double start = seconds_now(); daemon_cpu_seconds(&served) < before + 0.03;)
            keep_waiting(start, "the work to begin");
        wire_get(&other, "/healthz");
        wire_expect(&other, 200, "ok");
        assert_false(wire_has_input(&client));
        double broken = http_metric(&served, "variated_broken_answers_total");
        wire_close(&client);
        wire_close(&other);
        http_await_metric(&served, "variated_broken_answers_total", broken + 1);
        expect_quiet();
    }
    free(tables);
    free(rows);
}

static void a_design_stays_within_max_memory(void **state)
{
    (void)state;
    expect_reply(http_get(&served, "/model?model=a~uniform;b~uniform&sampling=latin&points=1e8"),
                 400, "max-memory");
    expect_reply(http_get(&served, "/uniform?sampling=latin&points=1e8"), 400, "max-memory");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_late_bad_row_breaks_the_answer_off_and_is_logged),
        cmocka_unit_test(http_1_0_sees_the_break_too),
        cmocka_unit_test(resuming_there_is_the_400_and_other_ranges_are_served),
        cmocka_unit_test(get_reports_a_bad_row_in_the_same_words),
        cmocka_unit_test(a_costly_model_delays_no_other_and_ends_with_its_client),
        cmocka_unit_test(a_design_stays_within_max_memory),
    };
    return cmocka_run_group_tests(tests, start, stop);
}
